// `await: true`
import fc from "fast-check";
import {
  BUILDS,
  collectLines,
  configureForTest,
  load,
  outline,
  run,
  settled,
} from "../../support/build.js";
import { node, script } from "../../support/process.js";

/** What each call of this name ended with; "promise" where it was not followed. */
const endings = (events, name) =>
  events
    .filter((event) => event.name === name && event.kind !== "enter")
    .map(({ result, error }) => (result?.then ? "promise" : (result ?? { error })));

const API = `const later = (x) => new Promise((ok, fail) => setTimeout(x < 0 ? fail : ok, 0, x));`;

const HANDLINGS = [
  ["await get(1);", [1]],
  ["await get(-1);", [{ error: -1 }]],
  ["return get(1);", [1]],
  ["await (yes ? get(1) : 0);", [1]],
  ["await (get(1) as any)!;", [1]],
  ["await Promise.all([get(1), 0, get(2)]);", [1, 2]],
  ["await Promise.allSettled([1, -2].map((n) => get(n)));", [1, { error: -2 }]],
  ["await Promise.race([get(1), get(2).then(String), Promise.any([get(3)])]);", [1, 2, 3]],
  ["get(1).then(String);", [1]],
  ["get(-1).catch(String.bind(null)).finally(Number);", [{ error: -1 }]],
  ["get(1);", ["promise"]],
  ["const p = get(1); await 0; await p;", ["promise"]],
  ["await [get(1)];", ["promise"]],
  ["await Promise.all([get(1), await 0]);", ["promise"]],
  ["get(1).then(JSON.parse('{'));", ["promise"]],
];

describe.each(["modern", "es5", "istanbul first"])("%s", (build) => {
  describe.each([
    ["a traced call", `const get = later; TRACE_CALLS(get, { await: true });`],
    ["a plain function", `TRACE_ALL_FUNCTIONS({ await: true }); const get = (x) => later(x);`],
  ])("%s", (_, setUp) => {
    test.each(HANDLINGS)("%s", async (body, expected) => {
      const { events, exports } = run(
        `${API} ${setUp} export async function main(yes) { ${body} }`,
        BUILDS[build],
      );
      await exports.main(true).catch(() => {});
      await settled();
      await settled();
      expect(endings(events, "get")).toEqual(expected);
    });
  });
});

test("a promise is followed through the functions that hand it on", async () => {
  const { events, exports } = run(`${API} TRACE_CALLS(later, { await: true });
    function inner() { TRACE_FUNCTION({ await: true }); return later(1); }
    function between() { TRACE_FUNCTION(); return inner(); }
    export async function main() { TRACE_FUNCTION(); await between(); between(); TRACE(0); }`);
  await exports.main();
  expect(["later", "inner", "between"].map((name) => endings(events, name))).toEqual([
    [1, "promise"],
    [1, "promise"],
    ["promise", "promise"],
  ]);
  expect(outline(events).slice(-3)).toEqual(["  return inner", "value main", "return main"]);
});

test("the result is the same promise, and a line says when it was not followed", () => {
  const lines = collectLines();
  const promise = Promise.resolve();
  const { give } = load(`export function give(p) { TRACE_FUNCTION({ await: true }); return p; }`);
  expect(give(promise)).toBe(promise);
  expect(lines[1]).toContain("← give = Promise {}, not followed (");
  configureForTest({ format: "json" });
  give(promise);
  give({});
  expect([3, 5].map((index) => JSON.parse(lines[index]).followed)).toEqual([false, undefined]);
});

test("a lazy query runs once, under its call, and only if it is awaited", async () => {
  const { events, exports } = run(`TRACE_ALL_FUNCTIONS({ await: true });
    export let runs = 0;
    const query = () => ({ then: (ok) => setTimeout(ok, 0, ++runs) });
    export async function main() { query(); return [await query(), ...await Promise.all([query()])]; }`);
  expect([await exports.main(), exports.runs]).toEqual([[1, 2], 2]);
  expect(endings(events, "query")).toEqual(["promise", 1, 2]);
  const [, second] = events.filter(({ kind, name }) => kind === "enter" && name === "query");
  expect(events.find(({ name }) => name === "then").parent).toBe(second.id);
});

test("a traced then that answers at once ends like any call", async () => {
  const { events, exports } = run(`TRACE_ALL_FUNCTIONS();
    export async function main() { return { then(ok) { ok(1); } }; }`);
  await exports.main();
  expect(outline(events)).toEqual(["enter main", " enter then", "return main", " return then"]);
});

test("a call ends, whatever passes for a promise", async () => {
  const { events } = run(`class Fake { then() {} } Fake.prototype[Symbol.toStringTag] = "Promise";
    const get = () => new Fake(); TRACE_CALLS(get, { await: true }); get().then(String);`);
  expect(endings(events, "get")).toEqual(["promise"]);
});

test.each(["deep(n + 1)", "await deep(n + 1)"])(
  "a stack overflow in `return %s` leaves no rejection unhandled, and each call has one exit",
  (result) => {
    // The first rejection has Node compile its own tracking of rejections, while there is stack to.
    const program = script(`const counts = { enter: 0, throw: 0 };
      require("trace.macro/runtime").configure({ sink: ({ kind }) => counts[kind]++ });
      Promise.reject().catch(() => {});
      async function deep(n) { TRACE_FUNCTION(); return ${result}; }
      deep(0).catch(({ name }) => console.log(name, counts.enter - counts.throw));`);
    expect(node(["-e", program])).toMatchObject({ stdout: "RangeError 0\n", status: 0 });
  },
);

test("a call whose promise is on offer when the process exits still ends", () => {
  const program = script(`TRACE_ALL_FUNCTIONS({ await: true });
    const get = () => Promise.resolve(); const main = () => { get(); process.exit(); }; main();`);
  expect(node(["-e", program]).stderr).toContain("← get = Promise {}");
});

// Jest keeps unhandled rejections to itself, so these programs run in a process of their own.
test("results, microtasks and unhandled rejections are those of the untraced program", () => {
  const source = fc
    .nat(99)
    .chain((n) =>
      fc.constantFrom(
        ...["ok", "fail", "lazy", "lazyFail", "sub", "patched", "plain"].map(
          (make) => `api.${make}(${n})`,
        ),
      ),
    );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      source,
      fc
        .tuple(tie("value"), tie("value"))
        .chain(([a, b]) =>
          fc.constantFrom(
            `pass(${a})`,
            `wrap(() => ${a})`,
            `(${a}, ${b})`,
            `${a}.then(note)`,
            `${a}.catch(note)`,
            `${a}.finally(boom())`,
            `Promise.all([${a}, ${b}])`,
            `Promise.race([${a}, boom()])`,
            `Promise.allSettled([1, 2].map(() => ${a}))`,
            `(async () => ${a})()`,
            `(async () => Promise.any([${a}, await ${b}]))()`,
            `(async () => { try { return ${a}; } finally { boom(); } })()`,
          ),
        ),
    ),
  }));
  const statement = value.chain((v) =>
    fc.constantFrom(`note(await ${v});`, `${v};`, `return ${v};`),
  );
  const bodies = fc.sample(fc.array(statement, { minLength: 1, maxLength: 3 }), {
    seed: 1,
    numRuns: 150,
  });
  const support = `
    const log = [], note = (x) => (log.push(x), x), boom = () => { throw "boom"; };
    class Sub extends Promise { then(...args) { note("sub"); return super.then(...args); } }
    const api = {
      ok: async (n) => (await 0, n), fail: (n) => Promise.reject(n), plain: (n) => n,
      lazy: (n) => ({ then: (ok) => ok(note(n)) }), lazyFail: (n) => ({ then: (_, fail) => fail(note(n)) }),
      sub: (n) => Sub.resolve(n),
      patched: (n) => Object.assign(Promise.resolve(n), { then: (ok) => ok(note("patched")) }),
    };
    let open = 0, followed = 0;
    require("trace.macro/runtime").configure({ sink({ kind, name, result }) {
      open += kind === "enter" ? 1 : -1;
      if (name === "api.ok" && typeof result === "number") followed++;
    } });
    process.on("unhandledRejection", (reason) => note("unhandled " + String(reason).slice(0, 9)));
    setImmediate(async () => {
      for (const f of programs) {
        (async () => { for (let tick = 0; tick < 20; tick++) await note("tick"); })();
        await f().then(note, (error) => note(String(error).slice(0, 9)));
        await new Promise(setImmediate);
      }
      console.log(JSON.stringify({ log: log.map((x) => String(x).slice(0, 9)), open, followed }));
    });`;
  function observe(macros, env) {
    const code = script(`${macros}
      const pass = (p) => p, wrap = (f) => f();
      const programs = [${bodies.map((body) => `async () => { ${body.join(" ")} }`)}];`);
    return JSON.parse(node(["-"], env, support + code.replace('"use strict";', "")).stdout);
  }
  const calls = "TRACE_CALLS(api, { await: true });";
  const functions = "TRACE_ALL_FUNCTIONS({ await: true, callbacks: true, this: true });";
  const { log } = observe("");
  expect(log.filter((entry) => entry.startsWith("unhandled")).length).toBeGreaterThan(10);
  for (const macros of [calls, functions + calls]) {
    const traced = observe(macros);
    expect(traced).toMatchObject({ log, open: 0 });
    expect(traced.followed).toBeGreaterThan(10);
  }
  expect(observe(functions + calls, { TRACE_MACRO: "off" }).log).toEqual(log);
});
