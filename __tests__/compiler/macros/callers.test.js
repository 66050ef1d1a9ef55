import { buildSync } from "esbuild";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import vm from "node:vm";
import { BUILDS, compile, load, ROOT } from "../../support/build.js";
import { spawn } from "../../support/process.js";

const place = ({ file, line }) => `${file}:${line}`;

/** With stacks off in the realm of the runtime, only a literal can give a location. */
function withoutStacks(work) {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = limit;
  }
}

/** Each is a definition with # for its parameter, and a call that gives the location. */
const FORMS = [
  ["export function f(#) { return at; }", "db.f()"],
  ["export const f = (#) => at;", "db.f()"],
  ["export const f = async (#) => at;", "db.f()"],
  ["export async function f(#) { return at; }", "db.f()"],
  ["export function* f(#) { yield at; }", "db.f().next().value"],
  ["export async function* f(#) { yield at; }", "db.f().next().then((step) => step.value)"],
  ["export function f({ # } = {}) { return at; }", "db.f()"],
  ["export default function (#) { return at; }", "db.default()"],
  ["export default (#) => at;", "db.default()"],
  ["export default class { constructor(readonly #) {} }", "new db.default().at"],
  ["export class E { constructor(readonly #) {} }", "new db.E().at"],
  ["export function Old(#) { this.at = at; }", "new db.Old().at"],
  ["class Db { m(#) { return at; } } export const o = new Db();", "db.o.m()"],
  ["class Db { async m(#) { return at; } } export const o = new Db();", "db.o.m()"],
  ["export class Db { static m(#) { return at; } }", "db.Db.m()"],
  ["export const o = new (class { m = (#) => at; })();", "db.o.m()"],
  ["export const o = { m(#) { return at; } };", "db.o.m()"],
  ["export const o = { m: function (#) { return at; } };", "db.o.m()"],
  ["const make = () => (#) => at; export const f = make();", "db.f()"],
].map(([definition, call]) => [definition.replace("#", "at = CURRENT_LOCATION()"), call]);

describe.each(Object.entries(BUILDS))("%s", (name, build) => {
  // Istanbul moves the lines, and a stack here has no source map to lead back.
  const fromStack = (places) =>
    name.startsWith("istanbul") ? places.replace(/:\d+/g, "") : places;

  test.each(FORMS)("across files: %s", async (definition, call) => {
    const { passed, plain } = load(
      {
        "a.ts": `const db = require("./db.ts");
          export const passed = () => { PASS_LOCATION(db); return ${call}; };
          export const plain = () => ${call};`,
        "db.ts": definition,
      },
      build,
    );
    expect(await withoutStacks(passed)).toMatchObject({
      file: "src/a.ts",
      line: 2,
      function: "passed",
    });
    expect(fromStack(place(await plain()))).toBe(fromStack("src/a.ts:3"));
  });

  test.each([
    ["function f(a, #) { return at; }", "f()"],
    ["const f = (a, #) => at;", "f(1, undefined)"],
    ["function g(this: void, #) { return at; } const f = g;", "f?.()"],
    ["function f(#, ...rest) { return rest.length || at; }", "f()"],
    ["function f(#) { return arguments.length || at; }", "f()"],
    ["function f(a, b, #) { return b ?? at; }", "f(...[1])"],
    ["function f({ # } = {}) { return at; }", "f({})"],
    ["class E { constructor(readonly #) {} } class Sub extends E {}", "new Sub().at"],
    [
      "class E { constructor(readonly #) {} }",
      "new (class extends E { constructor() { super(); } })().at",
    ],
    [
      "class A { #m(#) { return at; }",
      "f() { return this.#m(); } }; export const at = new A().f()",
    ],
  ])("in the same file: %s", (definition, call) => {
    const source = `${definition.replace(/#(?!m)/, "at = CURRENT_LOCATION()")}\n${call.includes("export") ? "" : "export const at ="} ${call};`;
    expect(place(withoutStacks(() => load(source, build)).at)).toBe("src/a.ts:2");
  });

  test("an explicit argument wins, and a field can be the default", () => {
    const { found } = withoutStacks(() =>
      load(
        `const note = (m, at = CURRENT_LOCATION()) => at.line;
        function warn(m, at = CURRENT_LOCATION()) { return note(m, at); }
        const where = (file = CURRENT_LOCATION().file, line = CURRENT_LOCATION().line) => file + line;
        export const found = [warn("low"), where(), where("own")];`,
        build,
      ),
    );
    expect(found).toEqual([4, "src/a.ts4", "own4"]);
  });

  test("what is not proved gets no stray argument", () => {
    const { counts } = load(
      `const count = (...args) => args.length;
      let f = (at = CURRENT_LOCATION()) => at; f = count;
      function g(at = CURRENT_LOCATION()) {} g = count;
      class A { m(at = CURRENT_LOCATION()) {} run() { return this.m(); } }
      class B extends A { m(...args) { return args.length; } }
      const o = { m(at = CURRENT_LOCATION()) {} }; o.m = count;
      function h(at = CURRENT_LOCATION()) {}
      PASS_LOCATION(count);
      export const counts = [f(), g(), new B().run(), o.m(), ((h) => h())(count), count()];`,
      build,
    );
    expect(counts).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test("a location reaches only the function that was called", () => {
    const db = `class Db {
        commit(at = CURRENT_LOCATION()) { return at; }
        save() { return this.commit(); }
        walk(n, at = CURRENT_LOCATION()) { return n ? this.walk(n - 1) : at; }
        both(first = this.commit(), at = CURRENT_LOCATION()) { return [first, at]; }
      }
      class Sub extends Db { commit() { return super.commit(); } }
      const patched = new Db(); patched.commit = function () { return Db.prototype.commit.call(this); };
      export const db = new Db(), sub = new Sub(), bound = db.commit.bind(db); export { patched };`;
    const a = `import { db, sub, patched, bound } from "./db.ts"; PASS_LOCATION("./db.ts");
      export const found = [db.save(), db.walk(1), db.walk(1, {}), ...db.both(), patched.commit(), bound()];
      export const overridden = sub.commit();`;
    const { found, overridden } = load({ "a.ts": a, "db.ts": db }, build);
    expect(fromStack(found.map(place).join(" ").replaceAll("src/", ""))).toBe(
      fromStack("db.ts:3 db.ts:4 db.ts:4 db.ts:5 a.ts:2 db.ts:8 a.ts:2"),
    );
    expect(overridden.file).toBe("src/db.ts");
  });
});

test("call and apply hand a location on", () => {
  const { stdout } =
    spawn(`Error.stackTraceLimit = 0; const f = (at = CURRENT_LOCATION()) => at.line;
    PASS_LOCATION(f); console.log(f.call(null), f.apply(null, []));`);
  expect(stdout).toBe("2 2\n");
});

test("functions and classes keep their names", () => {
  const db = load({
    "db.ts": `export default function (at = CURRENT_LOCATION()) {}
      export const o = { m: (at = CURRENT_LOCATION()) => at }, K = class { f = (at = CURRENT_LOCATION()) => at; m(at = CURRENT_LOCATION()) {} };
      export let late; late = (at = CURRENT_LOCATION()) => at;`,
  });
  expect([db.default, db.o.m, db.K, new db.K().f, db.late].map(({ name }) => name)).toEqual([
    "default",
    "m",
    "K",
    "f",
    "late",
  ]);
});

describe.each([{ node: "20" }, { safari: "13" }, { ie: "11" }])("for %j", (targets) => {
  test.each(["", "status = 404;", "/** See the constructor (above). */ m() {}"])(
    "a subclass with no constructor points at new, not at itself: %s",
    (body) => {
      const { found } = load(
        {
          "a.ts": `import { Sub, Own } from "./e.ts";
          const passed = () => { PASS_LOCATION(Sub, Own); return [new Sub(), new Own()]; };
          export const found = [...passed(), new Sub()];`,
          "e.ts": `class E { constructor(readonly at = CURRENT_LOCATION()) {} }
          class Mid extends E {} export class Sub extends Mid { ${body} }
          export class Own extends E { constructor() { super(); } }`,
        },
        { targets },
      );
      const [passed, own, plain] = found.map(({ at }) => place(at));
      expect([passed, own]).toEqual(["src/a.ts:2", "src/e.ts:3"]);
      if (!targets.ie) expect(plain).toBe("src/a.ts:3");
    },
  );
});

test("a nameless abstract class can take a location", () => {
  const source = `export default abstract class { abstract x(): void; m(at = CURRENT_LOCATION()) { return at.line; } }`;
  expect(new (load(source, { alone: true }).default)().m({ line: 5 })).toBe(5);
});

test.each([
  "f()",
  "f ()",
  "(f)()",
  "f /* ( */\n ()",
  "f?.()",
  "f?.\n()",
  "f(...[])",
  "void 0, f()",

  "o.f()",
  "o\n  .f()",
  "(o.f)()",
  "o?.f()",
  "o.f?.()",
  "o?.o.f()",
  "o.o\n?.f()",
  "o.get()",
  "o.delete()",
  "o['f']()",
  "o[(k)] // (\n()",
  "o?.[k]()",
  "new f",
  "new f()",
  "new o.f()",
  "'😀', f()",
  "`${f()}`",
  "new class extends f { constructor() { super(); } }",
  "new class { #m(#) { see(at) } x = this.#m(); }",
])("V8 agrees on where this call stands: %j", (call) => {
  const program = (parameter, see) =>
    `const see = (at) => (exports.at = ${see}); function f(${parameter}) { see(at); } const k = "f", o = { f, get: f, delete: f, o: { f } };\n` +
    `${call.replace("(#)", `(${parameter.padEnd(30)})`)};`;
  const oracle = {};
  vm.runInNewContext(program("at", `new Error().stack.split("\\n")[3]`), { exports: oracle });
  const source = `PASS_LOCATION(o, f); ${program("at = CURRENT_LOCATION()", "at")}`;
  const { line, column } = withoutStacks(() => load(source)).at;
  expect(`${line}:${column}`).toBe(/(\d+:\d+)\)?$/.exec(oracle.at)[1]);
});

test("literals survive bundling and minifying", () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trace-macro-"));
  const files = {
    "db.js": `export const db = new (class Db { commit(at = CURRENT_LOCATION()) { return at; } })();`,
    "a.js": `import { db } from "./db.js"; PASS_LOCATION(db);
      const check = (at = CURRENT_LOCATION()) => at;
      report(check(),
        db.commit());`,
  };
  for (const [name, source] of Object.entries(files)) {
    fs.writeFileSync(path.join(folder, name), compile(source, { file: `src/${name}` }));
  }
  const entryPoints = [path.join(folder, "a.js")];
  const nodePaths = [path.join(ROOT, "node_modules")];
  const { outputFiles } = buildSync({
    entryPoints,
    nodePaths,
    bundle: true,
    minify: true,
    write: false,
  });
  fs.rmSync(folder, { recursive: true });
  const report = jest.fn();
  vm.runInNewContext(outputFiles[0].text, { report });
  expect(report.mock.calls[0].map(place)).toEqual(["src/a.js:3", "src/a.js:4"]);
});

test("a call that no code made is unknown", () => {
  const { stdout } = spawn(`
    const show = (_, __, ___, at = CURRENT_LOCATION()) => console.log(String(at));
    [1].forEach(show);
    (async () => { await Promise.resolve().then(show); })();`);
  expect(stdout).toBe("(unknown source location)\n".repeat(2));
});

test.each([
  "function g() { { function f() { return arguments.length; } } return f(); } exports.count = g();",
  "if (true) { function f() { return arguments.length; } } exports.count = f();",
  "exports.count = (() => { switch (0) { default: function f() { return arguments.length; } } return (() => f())(); })();",
  `(function () { eval("var f = function () { return arguments.length; }"); exports.count = f(); })();`,
])("a sloppy block's function gets the arguments written: %s", (code) => {
  const source = `function f(at = CURRENT_LOCATION()) {} ${code}`;
  expect(load(source, { file: "a.js", sourceType: "script", targets: undefined }).count).toBe(0);
});

test.each([
  "export default class { @d m(at = CURRENT_LOCATION()) { return at; } }",
  "export default @d class { m(at = CURRENT_LOCATION()) { return at; } }",
  "const C = class { @d m(at = CURRENT_LOCATION()) { return at; } }; export default C;",
])("a nameless class with decorators: %s", (definition) => {
  const files = {
    "a.ts": `import C from "./b.ts"; PASS_LOCATION(c); const c = new C();\nexport const got = [C.name, c.m().line];`,
    "b.ts": `function d() {} ${definition}`,
  };
  const after = [["@babel/plugin-proposal-decorators", { version: "2023-11" }]];
  const { name } = load(files["b.ts"].replace("CURRENT_LOCATION()", "0"), { after }).default;
  expect(load(files, { after }).got).toEqual([name, 2]);
});
