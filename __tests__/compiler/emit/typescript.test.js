// TypeScript must do the same traced as untraced, whichever compiler strips the types afterwards.
import fc from "fast-check";
import { configure } from "trace.macro/runtime";
import { BUILDS, collectEvents, compile, load, outline, run } from "../../support/build.js";
import { ASSIGNING_STRIPPERS, STRIPPERS } from "../../support/strippers.js";

const COMPILERS = [["Babel", BUILDS.modern], ...STRIPPERS, ...ASSIGNING_STRIPPERS];

const some = (...choices) => fc.subarray(choices).map((list) => list.join(" "));
const few = (...choices) => fc.subarray(choices, { maxLength: 2 }).map((list) => list.join(" "));

const constructors = fc.record({
  parameters: fc.constantFrom(
    "id: number",
    "readonly id: number",
    "private id: number, public watched = note(2)",
    "id: number, protected watched?: string, ...rest: unknown[]",
    "public id: number, at = CURRENT_LOCATION()",
  ),
  fields: few(
    "size = 1;",
    `"list of" = [] as string[];`,
    "bare?: string;",
    "#own = 2;",
    "twice = note(this.id * 2);",
    "inherited = [this.inherited];",
    "handle = () => id;",
    "static count = 0;",
  ),
  before: some(
    "note(hoisted());",
    "const early = note(3); let [unset] = [];",
    "enum Kind { A = 4 } type Id = number; note(Kind.A as Id);",
    "abstract class Local { abstract m(): void; } note(Local.name);",
    `if (id === 1) throw "early";`,
    "if (id === 2) return { other: true };",
    "{ const id = 0; TRACE_ALL_PARAMETERS({ this: true }); }",
  ),
  call: fc.constantFrom(
    "super(id);",
    "super(id, () => late);",
    "(super(note(id), ...[5, note(6)]));",
    `super(id === 3 ? fail("argument") : id, function () {});`,
    "super(...arguments);",
  ),
  after: some(
    "note([typeof early, typeof unset, typeof Kind, typeof Local]);",
    `if (id === 4) throw "late";`,
    "note(Object.keys(this));",
    "if (id === 5) return;",
  ),
});

const program = ({ parameters, fields, before, call, after }) => `
  export const log = [];
  const note = (x) => (log.push(x), x), fail = (x) => { throw x; }, id = "outer";
  export class Base {
    inherited = 1;
    constructor(id, callback) {
      if (id === 0) throw "base";
      this.callback = typeof callback === "function" ? callback : undefined;
    }
    set watched(value) { note("set"); }
  }
  export class Sub extends Base {
    ${fields}
    constructor(${parameters}) {
      TRACE_FUNCTION(); ${before} ${call} const late = 7; ${after}
      function hoisted(): string; function hoisted(n?: number) { return typeof n; }
    }
  }
  export function leaf() { TRACE_FUNCTION(); }`;

const withoutMacros = (source) =>
  source.replace(/TRACE_\w+\(.*?\);/g, "").replace("CURRENT_LOCATION()", "0");

/** What constructing gives for each id, with its properties in order. */
function construct({ Sub, log, leaf }) {
  const show = (value) => (typeof value === "function" ? [value.name, value()] : value);
  const outcomes = [0, 1, 2, 3, 4, 5, 6].map((id) => {
    try {
      return Object.entries(new Sub(id)).map(([key, value]) => [key, show(value)]);
    } catch (error) {
      return { error };
    } finally {
      leaf();
    }
  });
  return { outcomes, log, length: Sub.length };
}

describe.each(COMPILERS)("%s", (name, build) => {
  test("any constructor", () => {
    const events = collectEvents();
    const property = fc.property(constructors, (parts) => {
      const source = program(parts);
      const untraced = construct(load(withoutMacros(source), build));
      const traced = load(source, build);
      for (const filter of ["off", "on"]) {
        const restore = configure({ filter });
        events.length = traced.log.length = 0;
        expect(construct(traced)).toEqual(untraced);
        restore();
      }
      const calls = events.filter(({ kind }) => kind !== "parameters");
      expect(calls.filter(({ depth }) => depth !== 0)).toEqual([]);
      // What `super()` itself throws, for the id 0, is not always seen.
      const exits = calls.filter(({ kind, name }) => kind !== "enter" && name !== "leaf").slice(-6);
      expect(exits.map(({ error }) => error)).toEqual(
        untraced.outcomes.slice(1).map(({ error }) => error),
      );
    });
    fc.assert(property, { seed: COMPILERS.findIndex(([other]) => other === name), numRuns: 25 });
  });

  test("a subclass with parameter properties is entered before super(), and left if that throws", () => {
    const { events, exports } = run(
      `TRACE_ALL_FUNCTIONS();
      class Fault extends Error { constructor(id: number) { super("x"); if (!id) throw id; } }
      export class E extends Fault { name = "E"; constructor(readonly id: number) { super(id); } }`,
      build,
    );
    expect(() => new exports.E(0)).toThrow();
    expect({ ...new exports.E(7) }).toEqual({ id: 7, name: "E" });
    expect(outline(events)).toEqual(
      ["throw", "return"].flatMap((exit) => [
        "enter E.constructor",
        " enter Fault.constructor",
        ` ${exit} Fault.constructor`,
        `${exit} E.constructor`,
      ]),
    );
  });

  test("super() in a branch or an expression", () => {
    const { events, exports } = run(
      `TRACE_ALL_FUNCTIONS();
      export class A extends Array { constructor(n: number) { if (n) super(n); else { const self = super(); self.push(0, 0); } } }`,
      build,
    );
    expect([new exports.A(1).length, new exports.A(0).length]).toEqual([1, 2]);
    expect(events).toHaveLength(4);
  });

  test("overloads, enums and local types move with the body", () => {
    const { events, exports } = run(
      `TRACE_ALL_FUNCTIONS({ exported: true });
      export namespace Shapes {
        export function area(side: number): number;
        export function area(this: void, side: number, pick?: unknown) {
          enum Unit { One = 1 } enum Unit { Two = 2 } const enum Scale { Ten = 10 }
          interface Box { side: Side } type Side = number;
          function pick(box: Box): Side;
          function pick(box: Box) { return box.side; }
          return <number>pick({ side }) * Unit.One * Unit.Two * Scale.Ten satisfies number;
        }
      }`,
      build,
    );
    expect([exports.Shapes.area(2), events[1].result]).toEqual([40, 40]);
  });

  test("an enum does not take the place of a parameter", () => {
    const { events, exports } = run(
      `export function f(Kind: number) { { enum Kind { A } TRACE_ALL_PARAMETERS(); } for (const n of [0]) { const enum Kind { B } if (!n) TRACE_ALL_PARAMETERS(); } }`,
      build,
    );
    exports.f(1);
    expect(events.map(({ values }) => values)).toEqual([{ Kind: 1 }, { Kind: 1 }]);
  });
});

test("a using before super() lasts as long as the constructor", () => {
  const source = `class A extends B { n = next(); constructor() { TRACE_FUNCTION(); using lock = take(); super(); } }`;
  expect(compile(source, { alone: true })).toMatch(
    /_beforeSuper\(_call\);\s+using lock = take\(\);\s+super\(\);/,
  );
});

test("a super() that throws outside the try has its exit a microtask later", async () => {
  const { events, exports } = run(
    `export class A extends Array { rows = new Set(); constructor(n) { TRACE_FUNCTION(); super(n); } }`,
    { alone: true },
  );
  expect(() => new exports.A(-1)).toThrow("length");
  new exports.A(1);
  await 0;
  expect(events.map(({ kind, id, depth }) => [kind, id - events[0].id, depth])).toEqual([
    ["enter", 0, 0],
    ["enter", 1, 0],
    ["return", 1, 0],
    ["throw", 0, 0],
  ]);
});
