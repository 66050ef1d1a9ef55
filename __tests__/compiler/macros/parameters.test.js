import fc from "fast-check";
import { BUILDS, collectLines, compile, configureForTest, load, run } from "../../support/build.js";

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  const valuesOf = (source, options) =>
    run(source, { ...build, ...options }).events.map((event) => event.values);

  test("gives the documented line", () => {
    const lines = collectLines();
    load(
      `function transfer(from: string, amount: number, password: string) {\n  TRACE_ALL_PARAMETERS();\n}
      transfer("alice", 5, "hunter2");`,
      build,
    );
    expect(lines).toEqual(['src/a.ts:2:3 transfer(from="alice", amount=5, password=[redacted])\n']);
  });

  test("patterns give each name, and defaults run once", () => {
    const lines = collectLines();
    const exports = load(
      `export let runs = 0;
      function dial({ port: p = (runs++, 80), ...opts } = {}, [, host] = [], ...more) { TRACE_ALL_PARAMETERS(); }
      dial();`,
      build,
    );
    expect(lines[0]).toContain("dial(p=80, opts={}, host=undefined, more=[])");
    expect(exports.runs).toBe(1);
  });

  test("an arrow reports its own parameters", () => {
    const { events, exports } = run(
      `export const scale = k => v => (TRACE_ALL_PARAMETERS(), { out: k * v });`,
      build,
    );
    expect(exports.scale(2)(3)).toEqual({ out: 6 });
    expect(events).toMatchObject([{ kind: "parameters", name: "scale.<anonymous>" }]);
    expect(events[0].values).toEqual({ v: 3 });
  });

  test.each([
    ["a later let", `{ TRACE_ALL_PARAMETERS(); let id = 0; }`, 7],
    ["a catch", `try { throw 0; } catch (id) { TRACE_ALL_PARAMETERS(); }`, 7],
    ["a loop", `for (const id of [0]) TRACE_ALL_PARAMETERS();`, 7],
    ["a switch", `switch (1) { case 1: const id = 0; TRACE_ALL_PARAMETERS(); }`, 7],
    ["a function", `{ function id() {} TRACE_ALL_PARAMETERS(); }`, 7],
    [
      "a reassigned parameter",
      `const bump = () => id++; { let id; bump(); TRACE_ALL_PARAMETERS(); }`,
      8,
    ],
  ])("a shadowing local never takes a parameter's place: %s", (_, body, id) => {
    expect(valuesOf(`function find(id) { ${body} } find(7);`)).toEqual([{ id }]);
  });

  test("TypeScript's this is left out, and parameter properties count", () => {
    const source = `
      function f(this: object, a?: number) { TRACE_ALL_PARAMETERS(); }
      class B {}
      class A extends B { constructor(private b: number, readonly c = 3) { TRACE_ALL_PARAMETERS(); super(); } }
      f.call({}, 1); new A(2);`;
    expect(valuesOf(source)).toEqual([{ a: 1 }, { b: 2, c: 3 }]);
  });

  test("a computed key belongs to the function around it", () => {
    const source = `function outer(a) { return { [(TRACE_ALL_PARAMETERS(), "k")](a, b) {} }; } outer(1);`;
    expect(valuesOf(source)).toEqual([{ a: 1 }]);
  });

  test("skip, redact and fields", () => {
    const [values, literal] = valuesOf(`
      function pay(socket, user, pin) {
        TRACE_ALL_PARAMETERS({ skip: [socket], redact: [pin], fields: { user: user.id, bad: user.no.such, "at line": CURRENT_LOCATION().line } });
        TRACE(ALL_PARAMETERS({ skip: [socket, user], redact: [pin], fields: { id: user.id } }));
      }
      pay(0, { id: 4 }, 1234);`);
    expect(Object.keys(values)).toEqual(["user", "pin", "bad", "at line"]);
    expect(values).toMatchObject({
      user: 4,
      pin: "[redacted]",
      bad: { name: "TypeError" },
      "at line": 3,
    });
    expect(Object.values(literal)).toEqual([{ pin: "[redacted]", id: 4 }]);
  });

  test("a site that is off evaluates nothing, and notices when it is turned on", () => {
    const { events, exports } = run(
      `export let reads = 0; export function f() { return TRACE_ALL_PARAMETERS({ fields: { n: ++reads } }); }`,
      build,
    );
    configureForTest({ filter: "off" });
    expect([exports.f(), exports.reads, events.length]).toEqual([undefined, 0, 0]);
    configureForTest({ filter: "on" });
    expect([exports.f(), exports.reads, events.length]).toEqual([undefined, 1, 1]);
  });

  test("generated names clash with none of the user's", () => {
    const source = `
      const _at = 1, _site = 2;
      function f(_at2, _traceParameters, undefined, __proto__) { TRACE_ALL_PARAMETERS(); return _at + _site; }
      TRACE(f(1, 2, 3, 4));`;
    const [values, result] = valuesOf(source).map(Object.entries);
    expect(values).toEqual([
      ["_at2", 1],
      ["_traceParameters", 2],
      ["undefined", 3],
      ["__proto__", 4],
    ]);
    expect(result[0][1]).toBe(3);
  });

  test("a hoisted function works before its module's body has run", () => {
    const files = {
      "a.ts": `import "./b.ts"; export function early(n) { TRACE_ALL_PARAMETERS(); }`,
      "b.ts": `import { early } from "./a.ts"; early(1);`,
    };
    expect(valuesOf(files)).toEqual([{ n: 1 }]);
  });

  test("JSX and sloppy scripts", () => {
    const jsx = `const React = { createElement() {} }; const Row = ({ id }) => <p title={TRACE_ALL_PARAMETERS()} />; Row({ id: 1 });`;
    expect(valuesOf(jsx, { file: "a.tsx" })).toEqual([{ id: 1 }]);
    // Istanbul, when first, hides a `require` from babel-plugin-macros.
    if (build.before) return;
    const sloppy = `function f(a, a) { TRACE_ALL_PARAMETERS(); } f(1, 2);`;
    expect(valuesOf(sloppy, { file: "a.js", sourceType: "script" })).toEqual([{ a: 2 }]);
  });

  test.each([undefined, "traces", "all"])("branches stay as they were, with strip %s", (strip) => {
    const { exports, events } = run(
      `export const log = [];
      function f(x) { if (x) TRACE_ALL_PARAMETERS(); else log.push("else"); const v = TRACE(log.push("next")); return v; }
      export const results = [f(true), f(false)];`,
      { ...build, strip },
    );
    expect(exports.log).toEqual(["next", "else", "next"]);
    expect(exports.results).toEqual([1, 3]);
    expect(events).toHaveLength(strip ? 0 : 3);
  });
});

test("ALL_PARAMETERS imports nothing", () => {
  expect(compile(`const f = (a) => ALL_PARAMETERS();`)).toBe("const f = a => ({\n  a\n});");
});

test("any parameter list is reported with the values that the function sees", () => {
  // Each shape is [pattern, argument], with $ for a name.
  const { shape } = fc.letrec((tie) => ({
    shape: fc.oneof(
      { maxDepth: 3 },
      fc.integer().map((n) => ["$", `${n}`]),
      fc.constantFrom(
        ["$ = next()", "undefined"],
        ["$ = next()", "null"],
        ["[$] = [next()]", "undefined"],
      ),
      fc
        .tuple(tie("shape"), tie("shape"))
        .chain(([[p, a], [q, b]]) =>
          fc.constantFrom(
            [`[${p}, , ${q}, ...$]`, `[${a}, 0, ${b}, 1]`],
            [`{ x: ${p}, ["y"]: ${q}, ...$ }`, `{ x: ${a}, y: ${b}, z: 1 }`],
          ),
        ),
    ),
  }));
  const forms = fc.constantFrom(
    "(function (%) #)",
    "((%) => #)",
    "({ m(%) # }).m",
    "(class { static m(%) # }).m",
  );
  const builds = fc.constantFrom(...Object.values(BUILDS));
  const property = fc.property(
    fc.array(shape, { maxLength: 4 }),
    fc.boolean(),
    forms,
    builds,
    (shapes, rest, form, build) => {
      const names = [];
      const list = [...shapes.map(([pattern]) => pattern), ...(rest ? ["...$"] : [])]
        .join()
        .replaceAll("$", () => names[names.push(`p${99 - names.length}`) - 1]);
      const fn = form
        .replace("%", list)
        .replace("#", `{ TRACE_ALL_PARAMETERS(); return { ${names} }; }`);
      const args = [...shapes.map(([, argument]) => argument), "7"];
      const { events, exports } = run(
        `let n = 0; const next = () => ++n; export const seen = ${fn}(${args});`,
        build,
      );
      expect(Object.entries(events[0].values)).toEqual(Object.entries(exports.seen));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
});
