import {
  BUILDS,
  collectLines,
  compile,
  configureForTest,
  load,
  outline,
  run,
  settled,
} from "../../support/build.js";
import { spawn } from "../../support/process.js";

const exits = (events) =>
  events
    .filter(({ kind }) => kind !== "enter")
    .map((e) => (e.kind === "throw" ? { threw: e.error } : e.result));

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  test("an entry and an exit", () => {
    const { events } = run(
      `function add(a, pin) {\n  TRACE_FUNCTION({ redact: [pin], fields: { twice: twice(a) } }); return a + 1; function twice(n) { return n * 2; } } add(2, 0);`,
      build,
    );
    const site = {
      name: "add",
      id: events[0].id,
      root: events[0].id,
      depth: 0,
      location: { file: "src/a.ts", line: 2, column: 3, function: "add" },
    };
    expect(events).toEqual([
      { ...site, kind: "enter", values: { a: 2, pin: "[redacted]", twice: 4 } },
      { ...site, kind: "return", result: 3, duration: expect.any(Number) },
    ]);
  });

  test.each([
    ["return arguments.length + f.length;", 3],
    ["let n = 0; return n++, n * 10;", 10],
    ["var x; function x() {} return typeof x;", "function"],
    ["return a.name; function a() {}", "a"],
    ["return g(); function g() { return 1; } function g() { return 2; }", 2],
    ["const k = 4; return g(); function g() { return k; }", 4],
    ["try { return 1; } finally { return 2; }", 2],
    ["try { return 1; } finally { return; }", undefined],
    ["out: try { return 1; } finally { break out; }", undefined],
    ["try { return 1; } finally { out: try { return 2; } finally { break out; } }", 1],
    [
      "try { for (const x of { [Symbol.iterator]: () => ({ next: () => ({}), return() { throw 0; } }) }) return 1; } catch {}",
      undefined,
    ],
  ])("reports what the caller got: %s", (body, expected) => {
    const { events, exports } = run(
      `function f(a, b) { TRACE_FUNCTION(); ${body} } export const got = f(1);`,
      build,
    );
    expect([exports.got, ...exits(events)]).toEqual([expected, expected]);
    expect(events[0].values).toEqual({ a: 1, b: undefined });
  });

  test("a returned function gets no name from us", () => {
    expect(
      run(`export function f() { TRACE_FUNCTION(); return () => {}; }`, build).exports.f().name,
    ).toBe("");
  });

  test("constructors report the instance or the error", () => {
    const { events, exports } = run(
      `class Base { constructor(words) { if (!words) throw fault; } }
      export class Row extends Base { size = 1; constructor(readonly words) { TRACE_FUNCTION(); super(words); } }
      export class Lazy extends Base { constructor() { TRACE_FUNCTION(); } }
      export function Old() { TRACE_FUNCTION(); this.n = new.target.length; }
      export const fault = new Error("no words");`,
      build,
    );
    const made = [new exports.Row("a"), new exports.Old()];
    expect(() => new exports.Row()).toThrow(exports.fault);
    expect(made).toEqual([{ words: "a", size: 1 }, { n: 0 }]);
    expect(exits(events)).toEqual([...made, { threw: exports.fault }]);
    expect(() => new exports.Lazy()).toThrow("super");
    expect(events).toHaveLength(8);
  });

  test("a nameless old-style constructor keeps its name", () => {
    const { events, exports } = run(
      `TRACE_ALL_FUNCTIONS(); var Fault = function () { this.name = this.constructor.name; }; export const fault = new Fault();`,
      build,
    );
    expect(exports.fault.name).toBe("Fault");
    expect(events[1].result).toBe(exports.fault);
  });

  test("a constructor's instance does not give a redacted parameter away", () => {
    const { events } = run(
      `class Card { constructor(private pin) { TRACE_FUNCTION({ redact: [pin] }); } } new Card("1234");`,
      build,
    );
    expect(outline(events)).toEqual(["enter Card.constructor", "return Card.constructor"]);
    expect(JSON.stringify(events)).not.toContain('"1234"');
  });

  test("an async generator reports what its returned promise came to", async () => {
    const { events, exports } = run(
      `export async function* g(p) { TRACE_FUNCTION(); return p; }`,
      build,
    );
    await expect(exports.g(Promise.resolve(1)).next()).resolves.toEqual({ value: 1, done: true });
    await expect(exports.g(Promise.reject(2)).next()).rejects.toBe(2);
    expect(events).toMatchObject([{}, { result: 1 }, {}, { error: 2 }]);
  });

  test("an async function follows a proxy's then, and a promise's own", async () => {
    const { events, exports } = run(
      `export async function f(p) { TRACE_FUNCTION(); return p; }`,
      build,
    );
    await expect(exports.f(new Proxy({}, { get: () => (_, reject) => reject(1) }))).rejects.toBe(1);
    const patched = Object.assign(Promise.resolve(2), { then: (resolve) => resolve(3) });
    await expect(exports.f(patched)).resolves.toBe(3);
    expect([events[1].error, events[3].result]).toEqual([1, 3]);
  });

  test("accessors, super and arrows", () => {
    const { events } = run(
      `class A { m() { return 1; } }
      class B extends A { get n() { TRACE_FUNCTION(); return this.f(); } set n(v) { TRACE_FUNCTION(); } f = () => { TRACE_FUNCTION(); return super.m(); }; }
      new B().n++;`,
      build,
    );
    expect(outline(events)).toEqual([
      "enter B.n",
      " enter B.f",
      " return B.f",
      "return B.n",
      "enter B.n",
      "return B.n",
    ]);
  });

  test("a thenable from a plain function is left alone", async () => {
    const job = { then: jest.fn() };
    const { events, exports } = run(
      `export function run(job) { TRACE_FUNCTION(); return job; }`,
      build,
    );
    expect(exports.run(job)).toBe(job);
    await settled();
    expect(events[1].result).toBe(job);
    expect(job.then).not.toHaveBeenCalled();
  });

  test("an async function ends when its result settles", async () => {
    const { events, exports } = run(
      `export async function f(job) { TRACE_FUNCTION(); return job; }`,
      build,
    );
    const then = jest.fn((resolve) => setTimeout(resolve, 1, Promise.resolve(5)));
    const pending = exports.f({ then });
    expect(events).toHaveLength(1);
    expect(await pending).toBe(5);
    await expect(exports.f(Promise.reject(6))).rejects.toBe(6);
    expect(exits(events)).toEqual([5, { threw: 6 }]);
    expect(then).toHaveBeenCalledTimes(1);
  });

  test("a generator starts at its first next, and ends when it is closed", async () => {
    const { events, exports } = run(
      `export async function* pages() { TRACE_FUNCTION(); try { yield 1; yield 2; } finally { close(); } }
      function close() { TRACE_FUNCTION(); }`,
      build,
    );
    const pages = exports.pages();
    expect(events).toEqual([]);
    await pages.next();
    await pages.return();
    expect(outline(events)).toEqual([
      "enter pages",
      " enter close",
      " return close",
      "return pages",
    ]);
  });

  test("depth counts only what is on the stack", async () => {
    const { events, exports } = run(
      `TRACE_ALL_FUNCTIONS();
      export function leaf() {}
      export async function job() { leaf(); await 0; leaf(); rows: for await (const row of [1]) { leaf(); continue rows; } leaf(); }`,
      build,
    );
    const done = exports.job();
    for (let turn = 0; turn < 20; turn++) await exports.leaf();
    await done;
    const depths = events
      .filter(({ kind, name }) => kind === "enter" && name === "leaf")
      .map(({ depth }) => depth);
    expect(depths.sort()).toEqual([...Array(20).fill(0), 1, 1, 1, 1]);
  });
});

test("sloppy code keeps its arguments, directives and block functions", () => {
  const source = `
    exports.alias = function (a) { TRACE_FUNCTION(); arguments[0] = 2; return a; };
    exports.strict = function () { "use strict"; TRACE_FUNCTION(); return this; };
    exports.block = function () { TRACE_FUNCTION(); function g() { return 1; } { function g() { return 2; } } return g(); };`;
  const { alias, strict, block } = run(source, {
    file: "a.js",
    sourceType: "script",
    targets: undefined,
  }).exports;
  expect([alias(1), strict(), block()]).toEqual([2, undefined, 2]);
});

test.each(["modern", "es5"])("a default value does not see the body's functions, %s", (build) => {
  const source = `function fmt() { return "outer"; }
      function render(format = fmt) { TRACE_FUNCTION(); function fmt() {} return format(); }
      exports.text = render();`;
  expect(run(source, { ...BUILDS[build], sourceType: "script" }).exports.text).toBe("outer");
});

test("a function with await using stays off the stack", () => {
  const code = compile(`async function f() { TRACE_FUNCTION(); await using a = b; await c; }`, {
    parserOpts: { plugins: ["explicitResourceManagement"] },
  });
  expect(code).toMatch(/_suspend\(_call\);\s+await using a = b;\s+await c;/);
});

test("result: false keeps the result out", async () => {
  const lines = collectLines();
  await load(
    `export async function key() { TRACE_FUNCTION({ result: false }); return "k"; }`,
  ).key();
  expect(lines[1]).toMatch(/← key \(/);
});

test.each([
  ["throw fault", ".catch(() => {})", 0],
  ["throw fault", "", 1],
  ["return Promise.reject(fault)", ".catch(() => {})", 0],
  ["return Promise.reject(fault)", "", 1],
])("unhandled rejections stay as they were: %s%s", (body, handler, count) => {
  const { stdout, stderr } = spawn(`
    let unhandled = 0; const fault = 1;
    process.on("unhandledRejection", () => unhandled++).on("exit", () => console.log(unhandled));
    async function save() { TRACE_FUNCTION(); ${body}; }
    save()${handler};`);
  expect([stdout, stderr.match(/threw 1/g).length]).toEqual([`${count}\n`, 1]);
});

describe("later depths are right", () => {
  const source = `TRACE_ALL_FUNCTIONS(); export const dive = () => dive(), call = (f) => f();`;

  test("after a stack overflow", () => {
    const { events, exports } = run(source);
    expect(exports.dive).toThrow("call stack");
    exports.call(Number);
    expect(outline(events.slice(-3))).toEqual(["throw dive", "enter call", "return call"]);
  });

  test("each entry has one exit, through a stack overflow", () => {
    const { stdout } = spawn(`
      const lines = [];
      require("trace.macro/runtime").configure({ write: (line) => lines.push(line) });
      function dive(rows) { TRACE_FUNCTION(); dive(rows); }
      try { dive([[1]]); } catch {}
      console.log(JSON.stringify(["→", "←"].map((mark) => lines.filter((l) => l.includes(mark)).length)));`);
    const [entries, exits] = JSON.parse(stdout);
    expect(entries).toBeGreaterThan(1000);
    expect(exits).toBe(entries);
  });

  test("an exit that overflows the stack is delivered with the next", () => {
    const { stdout } = spawn(`
      let full = true;
      const overflow = () => overflow() + 1;
      require("trace.macro/runtime").configure({ sink({ kind, name }) {
        if (kind === "return" && full) { full = false; overflow(); }
        console.log(kind, name);
      } });
      function inner() { TRACE_FUNCTION(); }
      function outer() { TRACE_FUNCTION(); inner(); }
      outer();`);
    expect(stdout).toBe("enter outer\nenter inner\nreturn inner\nreturn outer\n");
  });

  test("after a filter changed in mid-call", () => {
    const { events, exports } = run(source);
    exports.call(() => configureForTest({ filter: "off" }));
    exports.call(() => configureForTest({ filter: "on" }));
    exports.call(Number);
    expect(outline(events)).toEqual(["enter call", "return call", "enter call", "return call"]);
  });

  test("with a throwing sink", () => {
    const { stdout } = spawn(`
      require("trace.macro/runtime").configure({ sink(event) { console.log(event.depth); throw 0; } });
      ${source} console.log(call(() => call(() => "ok"))); call(Number);`);
    expect(stdout.split("\n").join(" ")).toBe("0 1 1 0 ok 0 0 ");
  });
});

test("text reads as a call tree", () => {
  const lines = collectLines();
  load(`TRACE_ALL_FUNCTIONS();
function outer(n) { try { inner(); } catch { return n; } }
function inner() { TRACE("here"); throw new RangeError("no"); }
outer(1);`);
  const [root] = /^#\d+/.exec(lines[0]);
  expect(lines.join("").replace(/\d+\.\d\d ms|(?<= at \S+:3:)\d+/g, "…"))
    .toBe(`${root} src/a.ts:2:10 → outer(n=1)
${root}   src/a.ts:3:10 → inner()
${root}     src/a.ts:3:20 inner: here
${root}   src/a.ts:3:10 ← inner threw RangeError("no") at src/a.ts:3:… (…)
${root} src/a.ts:2:10 ← outer = 1 (…)
`);
});

describe.each(["modern", "istanbul first"])("TRACE_ALL_FUNCTIONS, %s", (build) => {
  const covered = (source) =>
    [...compile(source, BUILDS[build]).matchAll(/_site\(.*"(.*)"\)/g)]
      .map((match) => match[1])
      .sort()
      .join(" ");
  const module = `
    export function a() { function inner() {} [].map(() => {}); }
    function b() {} function hidden() {}
    const C = memo(() => {});
    export { b as renamed }; export default C;
    export const api = { get() {}, b, nested: { put: () => {} } };
    export class K { constructor() {} m() {} #p() {} private q() {} static s = () => {}; }
    class Service { run() {} } export const service = new Service();
    export namespace N { export function open() {} function shut() {} }`;

  test("covers every named function", () => {
    expect(covered(`TRACE_ALL_FUNCTIONS(); ${module}`)).toBe(
      "C K.#p K.constructor K.m K.q K.s Service.run a api.get api.nested.put b hidden inner open shut",
    );
  });

  test("or just the exports", () => {
    expect(covered(`TRACE_ALL_FUNCTIONS({ exported: true }); ${module}`)).toBe(
      "C K.constructor K.m K.s Service.run a api.get api.nested.put b open",
    );
    const commonJs = `function Db() {} Db.prototype.m = function () {}; function no() {} module.exports = { Db }; exports.f = () => {};`;
    expect(covered(`TRACE_ALL_FUNCTIONS({ exported: true }); ${commonJs}`)).toBe("Db Db.m f");
  });

  test("a function's own options win", () => {
    const { events } = run(
      `const v = 9; TRACE_ALL_FUNCTIONS({ result: false, skip: [b], fields: { v } });
      const all = (v, b) => 1; function own(b) { TRACE_FUNCTION(); return 2; } all(1); own(3);`,
      BUILDS[build],
    );
    expect(events.map((event) => event.values ?? event.result)).toEqual([
      { v: 9 },
      undefined,
      { b: 3 },
      2,
    ]);
  });
});

test("exports are followed through Object.assign, members and base classes", () => {
  const { events, exports } = run(
    `TRACE_ALL_FUNCTIONS({ exported: true, redact: ["pin"] });
    class Base { inherited(pin) {} }
    const impl = { go() {}, hidden() {} };
    Object.assign(module.exports, { Sub: class extends Base {}, go: impl.go, run: () => impl.hidden() });`,
  );
  new exports.Sub().inherited(1);
  exports.go();
  exports.run();
  const entries = events.filter(({ kind }) => kind === "enter");
  expect(entries.map(({ name }) => name)).toEqual(["Base.inherited", "impl.go", "run"]);
  expect(entries[0].values).toEqual({ pin: "[redacted]" });
});
