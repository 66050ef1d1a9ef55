// Generated functions must do the same whether they are untraced, on, off or stripped.
import fc from "fast-check";
import { configure } from "trace.macro/runtime";
import { collectEvents, load, settled } from "../../support/build.js";
import { STRIPPERS } from "../../support/strippers.js";

function bodies({ isAsync, isGenerator }) {
  const n = fc.nat(99);
  const value = fc.oneof(
    n.map((k) => `note(${k})`),
    fc.constantFrom("typeof hoisted", "typeof both", "(() => {}).name", "Kind.A as Local"),
    ...(isAsync
      ? [
          n.chain((k) =>
            fc.constantFrom(
              `later(${k})`,
              `failing(${k})`,
              `thenable(${k})`,
              `thenable(later(${k}))`,
              `Sub.resolve(${k})`,
            ),
          ),
        ]
      : []),
  );
  const prefixes = ["", ...(isAsync ? ["await"] : []), ...(isGenerator ? ["yield"] : [])];
  const operand = fc
    .tuple(fc.constantFrom(...prefixes), n)
    .map(([word, k]) => `(${word} note(${k}))`);
  const simple = fc.oneof(
    value.map((v) => `return ${v};`),
    n.map((k) => `note(${k});`),
    operand.chain((v) =>
      fc.constantFrom(
        `{ const [own = ${v}] = []; note(own); }`,
        `box[note("key")] = ${v};`,
        `box.key++, box.key ||= ${v};`,
        `for (let i = 0; i < 2; i++) switch (${v}) { default: note(i); }`,
        `if (${v}) { let named; named = () => {}; note(named.name); }`,
      ),
    ),
    n.map((k) => `if (flip()) throw ${k};`),
    fc.constantFrom("if (flip()) return;", "if (flip()) break out;", "var both = 1;", "leaf();"),
    ...(isAsync ? [value.map((v) => `note(await ${v});`)] : []),
    ...(isGenerator
      ? [
          value.map((v) => `note(yield ${v});`),
          fc.constantFrom("yield* [1, 2];", "yield* closing();"),
        ]
      : []),
  );
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((list) => list.join(" ")),
    statement: fc.oneof(
      { maxDepth: 3 },
      simple,
      fc
        .tuple(tie("block"), tie("block"))
        .chain(([a, b]) =>
          fc.constantFrom(
            `try { ${a} } finally { ${b} }`,
            `try { ${a} } catch (e) { note(e); ${b} }`,
            `if (flip()) { ${a} } else { ${b} }`,
            `for ${isAsync ? "await" : ""} (const i of [1, 2]) { try { ${a} } finally { if (flip()) continue; } } ${b}`,
            `for (const i of closing()) { ${a} } ${b}`,
            `for ${isAsync ? "await" : ""} (const i of closing()) { ${a} } ${b}`,
          ),
        ),
    ),
  }));
  return block.map(
    (code) =>
      `enum Kind { A } type Local = Kind; out: { ${code} } function hoisted(): void; function hoisted() {} function both(): void; function both() {}`,
  );
}

const program = ({ isAsync, isGenerator }, macro, body) => `
  export const log = [];
  let flips = 0;
  const note = (x) => (log.push(x), x), flip = () => ++flips % 3 === 0;
  const box = { get key() { return note("get") && 1; }, set key(x) { note("set " + x); } };
  const later = async (x) => (await 0, x);
  const failing = (x) => { const p = Promise.reject(x); p.catch(() => {}); return p; };
  const thenable = (x) => ({ get then() { note("get then"); return (ok) => (note("then"), ok(x)); } });
  class Sub extends Promise { then(...args) { note("sub then"); return super.then(...args); } }
  const closing = () => ({ [Symbol.iterator]() { let i = 0; return { next: () => ({ done: i++ > 0 }), return() { if (flip()) throw "close"; return {}; } }; } });
  function leaf() { ${macro} }
  ${isAsync ? "async" : ""} function${isGenerator ? "*" : ""} f() { ${macro} ${body} }

  export async function drive(steps) {
    (async () => { for (let tick = 0; tick < 60; tick++) { note("tick"); await 0; } })();
    try {
      ${
        isGenerator
          ? `const it = f();
          for (const step of ["next", ...steps, ...Array(200).fill("next")]) {
            const { done, value } = await it[step](step === "return" ? undefined : step);
            if (done) return note({ result: value });
            note(value);
          }`
          : "return note({ result: await f() });"
      }
    } catch (error) { return note({ error }); }
  }`;

const FORMS = [
  ["function", { isAsync: false, isGenerator: false }],
  ["async function", { isAsync: true, isGenerator: false }],
  ["generator", { isAsync: false, isGenerator: true }],
  ["async generator", { isAsync: true, isGenerator: true }],
];

test.each(FORMS)("any %s", (_, form) => compare(form, {}, { seed: 1, numRuns: 60 }));

describe.each(STRIPPERS)("with the types stripped by %s", (name, build) => {
  const seed = name.charCodeAt(0);
  test.each(FORMS)("any %s", (_, form) => compare(form, build, { seed, numRuns: 8 }));
});

async function compare(form, build, runs) {
  const events = collectEvents();
  const steps = fc.array(fc.constantFrom("next", "next", "return", "throw"), { maxLength: 3 });
  const property = fc.asyncProperty(
    bodies(form),
    steps,
    fc.constantFrom("", "lines: true", "steps: true", "steps: true"),
    async (body, steps, option) => {
      // Oxc refuses a `var` that is also a function, as TypeScript's checker does.
      if (build.stripper) body = body.replaceAll("var both", "var lone");
      async function observe(macro, filter, strip) {
        const restore = configure({ filter });
        const { drive, log } = load(program(form, macro, body), { ...build, strip });
        const outcome = await drive(steps);
        await settled();
        restore();
        return { outcome, log };
      }
      events.length = 0;
      const untraced = await observe("", "on");
      const macro = `TRACE_FUNCTION({ ${option} });`;
      expect(await observe(macro, "off")).toEqual(untraced);
      expect(await observe(macro, "on", "traces")).toEqual(untraced);
      expect(events).toEqual([]);
      expect(await observe(macro, "on")).toEqual(untraced);

      const [entry, exit, ...extra] = events.filter(
        ({ name, kind }) => name === "f" && kind !== "value",
      );
      expect([entry.kind, entry.depth, exit.id, extra]).toEqual(["enter", 0, entry.id, []]);
      expect(exit.kind === "throw" ? { error: exit.error } : { result: exit.result }).toEqual(
        untraced.outcome,
      );
      expect(events.filter(({ kind, parent }) => kind === "value" && parent !== entry.id)).toEqual(
        [],
      );
      expect(events.filter(({ name, depth }) => name === "leaf" && depth !== 1)).toEqual([]);
    },
  );
  await fc.assert(property, runs);
}
