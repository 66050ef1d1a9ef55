import { BUILDS, collectLines, configureForTest, load, outline, run } from "../../support/build.js";

const entered = (events) => events.filter(({ kind }) => kind === "enter").map(({ name }) => name);

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  test("a call has an entry and an exit, located at the call", () => {
    const { events, exports } = run(
      `const store = { n: 1, put(k) { return this.n + k; }, fail() { throw 7; } }, other = { put() {} };
TRACE_CALLS(store); export const got = store.put(2);
      ((store) => store.put(3))(other);
      try { store.fail(); } catch {}`,
      build,
    );
    expect(exports.got).toBe(3);
    expect(events).toMatchObject([
      { kind: "enter", name: "store.put", args: [2], depth: 0, location: { line: 2, column: 46 } },
      { kind: "return", id: events[0].id, result: 3 },
      { kind: "enter", name: "store.fail" },
      { kind: "throw", error: 7 },
    ]);
  });

  test("behaves as the call did, on, off, hooked and with a location", async () => {
    const calls = [
      "none?.put(next())",
      "none?.a.b(next()).c.d",
      "api.none?.(next()).x",
      "api?.inner?.self(next()).tag",
      "api.inner.self?.(next()).tag",
      "api[key('inner')][key('self')](...[next(), next()]).tag",
      "api?.none.x(next())",
      "api.none(next())",
      "api?.none(next())",
      "(api?.inner.self)().tag",
      "(api.inner.self as any)!().tag",
      "delete none?.a().b",
      "new api.Box(next()).n",
      "new api.none(next())",
      "free()",
      "free?.()",
      "api.inner.self(api.inner.self(next()), await next()).tag",
    ];
    const program = (macro) => `
      let log; const next = () => log.push("next"), key = (k) => (log.push(k), k), none = undefined;
      const inner = { tag: "inner", get self() { log.push("get"); return function (...args) { log.push(args.length); return this; }; } };
      const api = { get inner() { log.push("inner"); return inner; }, Box: class { constructor(n) { this.n = n; } } };
      function free() { return this; }
      ${macro};
      export async function all() {
        const seen = [];
        ${calls.map((call) => `log = []; try { seen.push([${call}, log]); } catch (e) { seen.push([e.name, log]); }`).join("\n")}
        return seen;
      }`;
    const expected = await load(program("")).all();
    for (const macro of [
      "TRACE_CALLS(#)",
      "TRACE_CALLS(#, { through: (_, go) => go() })",
      "PASS_LOCATION(#)",
    ]) {
      const { exports } = run(program(macro.replace("#", "api, none, free")), build);
      for (const filter of ["on", "off"]) {
        configureForTest({ filter });
        expect(await exports.all()).toEqual(expected);
      }
    }
  });

  test.each([
    `import { TRACE_CALLS } from "trace.macro"; #`,

    `(function () { TRACE_ALL_PARAMETERS(); # })();`,
    `switch (1) { case 1: TRACE("first"); # }`,
  ])("an inline hook is there whatever starts its block: %s", (program) => {
    const code = `exports.n = Math.abs(1); TRACE_CALLS(Math, { through: () => 7 });`;
    expect(run(program.replace("#", code), build).exports.n).toBe(7);
  });

  test("each turn of a loop has its own hook", () => {
    const { later } = load(
      `export const later = [];
      for (const id of ["a", "b"]) { TRACE_CALLS(Math, { through: () => id }); later.push(() => Math.abs(1)); }`,
      build,
    );
    expect(later.map((f) => f())).toEqual(["a", "b"]);
  });

  test("a short-circuit gives no event", () => {
    expect(run(`let store; TRACE_CALLS(store); store?.put(next());`, build).events).toEqual([]);
  });

  test("a target covers its own path, block and this", () => {
    const { events } = run(
      `const api = { a() {}, b() {} };
      api.a();
      { api.a(); TRACE_CALLS(api.a); api.b(); [1].forEach(() => api["a"]()); }
      class A {
        #db = api; db = api;
        m() { TRACE_CALLS(this.db, this.#db); this.db.b(); (() => this.#db.a())(); (function () { this.db.a(); }).call(this); }
      }
      new A().m();`,
      build,
    );
    expect(entered(events)).toEqual(["api.a", 'api["a"]', "this.db.b", "this.#db.a"]);
  });

  test.each([
    [
      "a name",
      `TRACE_CALLS(api, { through: hook }); const go = (hook) => api.add(1, 2); function hook#`,
    ],
    [
      "a function",
      `const go = () => api.add(1, 2); go(); seen.length = 0; TRACE_CALLS(api, { through: function # });`,
    ],
    ["a method", `TRACE_CALLS(api, { through# }); const go = () => api.add(1, 2);`],
    [
      "an expression",
      `TRACE_CALLS(api, { through: [function #][0] }); const go = () => api.add(1, 2);`,
    ],
  ])("a hook that is %s runs whatever the filter says", (_, source) => {
    configureForTest({ filter: "off" });
    const hook = `(call, proceed) { seen.push(call); return proceed([helper(), api.add(10, 10)]); }`;
    const { seen, got } = load(
      `export const seen = []; const api = { add: (a, b) => a + b }, helper = () => api.add(2, 3);
      ${source.replace("#", hook)} export const got = go();`,
      build,
    );
    expect(got).toBe(25);
    expect(seen).toEqual([
      { name: "api.add", args: [1, 2], location: expect.objectContaining({ line: 2 }) },
    ]);
  });
});

test.each([
  [
    `import * as p from "node:path"; import d, { join as j } from "path"; p.join(); d.join(); j();`,
    ["p.join", "d.join", "j"],
  ],
  [
    `const { join } = require("path"), posix = require("path").posix; join(); posix.join();`,
    ["join", "posix.join"],
  ],
  [
    `let p; p = require("path"); p.join(); require("path").join();`,
    ["p.join", 'require("path").join'],
  ],
  [`import p = require("path"); p.join();`, ["p.join"]],
  [`import p from "path"; import os from "os"; const { join } = p; join(); os.type();`, []],
])("a specifier: %s", (source, names) => {
  expect(entered(run(`TRACE_CALLS("node:path"); ${source}`).events)).toEqual(names);
});

test("a global can be a target, and the most specific target has a call", () => {
  const { events, exports } = run(
    `TRACE_CALLS(Math.max, { through: () => 0 }); TRACE_CALLS(Math); export const n = Math.min(Math.max(5), 1);`,
  );
  expect([exports.n, outline(events)]).toEqual([0, ["enter Math.min", "return Math.min"]]);
});

test("a traced call carries its location, not as an argument", () => {
  const { events } = run(
    `function f(at = CURRENT_LOCATION()) { return at; }\nTRACE_CALLS(f); f();`,
  );
  expect(events).toMatchObject([{ args: [] }, { result: { line: 2, column: 17 } }]);
});

test("a sink cannot change the arguments, and a missing method fails as it did", () => {
  configureForTest({ sink: (event) => event.args?.fill(0) });
  expect(load(`TRACE_CALLS(Math); export const n = Math.abs(-1);`).n).toBe(1);
  expect(() => load(`const db = {}; PASS_LOCATION(db); db.save();`)).toThrow(
    /^db\.save is not a function$/,
  );
});

test("reads well", () => {
  const lines = collectLines();
  load(`TRACE_CALLS(Math); Math.max(1, "2");`);
  expect(lines.join("")).toMatch(
    /^#\d+ src\/a.ts:1:25 → Math.max\(1, "2"\)\n#\d+ src\/a.ts:1:25 ← Math.max = 2 \(\d+\.\d\d ms\)\n$/,
  );
});
