// TypeScript under a config that emits nothing stays CommonJS wherever `require` can load its imports.
import { built, scratch } from "../../support/modules.js";

const { compile } = built("cli/run/typescript/index");
const { usesSyncHooks } = built("cli/run/node-versions");

const esPackage = (files, exports = "./index.js") => ({
  "node_modules/lib/package.json": JSON.stringify({ type: "module", exports }),
  ...Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`node_modules/lib/${name}`, text]),
  ),
});

function compiledOf(main, files) {
  const config = JSON.stringify({ compilerOptions: { module: "commonjs", noEmit: true } });
  const at = scratch({ "package.json": "{}", "tsconfig.json": config, "main.ts": main, ...files });
  return compile(at("main.ts"), main, { isProgram: true, root: at() });
}
const formatOf = (main, files) => compiledOf(main, files).format;

test.each([
  [
    "an ES module",
    'import "lib";',
    esPackage({ "index.js": 'import "node:fs"; import "./a.js";', "a.js": "" }),
  ],
  [
    "one that awaits only in a function",
    'import "lib";',
    esPackage({ "index.js": "async () => await 1;" }),
  ],
  ["a .mts file", 'import "./a.mts";', { "a.mts": 'import "./b";', "b.ts": "export {};" }],
  [
    "a file that reads import.meta",
    'import "./a";',
    { "a.ts": 'import "node:fs"; import.meta.url;' },
  ],
  [
    "only a type of one that awaits",
    'import { T } from "./a"; let t: T;',
    { "a.ts": "await 1; export type T = 1;" },
  ],
  ["a package that is missing", 'import "lib";', {}],
])("it is CommonJS if it imports %s", (_, main, files) => {
  expect(formatOf(main, files)).toBe("commonjs");
});

test.each([
  ["a package that awaits", 'import "lib";', esPackage({ "index.js": "await 1;" })],
  [
    "a package whose import awaits",
    'import "lib";',
    esPackage({ "index.js": "export * from './a.js';", "a.js": "for await (const a of []);" }),
  ],
  [
    "a package that has no file for require",
    'import "lib";',
    esPackage({ "index.js": "" }, { import: "./index.js" }),
  ],
  [
    "a file whose import awaits",
    'import "./a";',
    { "a.ts": 'export * from "./b";', "b.ts": "await 1;" },
  ],
  ["a data: URL", 'import "data:text/javascript,";', {}],
  [
    "JavaScript with no type that awaits",
    'import "./a.js";',
    { "a.js": "export const a = await 1;" },
  ],
  [
    "an ES module whose package awaits, and has no file for require",
    'import "./a.mjs";',
    {
      "a.mjs": 'import "lib";',
      ...esPackage({ "index.js": "await 1;" }, { import: "./index.js" }),
    },
  ],
  ["anything, and declares __dirname", 'import "node:fs";\nconst __dirname = "";', {}],
  ["an ES module that imports it back", 'import "./a.mjs";', { "a.mjs": 'import "./main.ts";' }],
])("it is an ES module if it imports %s", (_, main, files) => {
  expect(formatOf(main, files)).toBe("module");
});

test.each([
  ["TypeScript", { "a.mjs": 'import "./b.ts";', "b.ts": "" }],
  ["the macros", { "a.mjs": 'import "./b.mjs";', "b.mjs": 'import "trace.macro";' }],
])("an ES module that imports %s is required only where our hooks see that", (_, files) => {
  expect(formatOf('import "./a.mjs";', files)).toBe(
    usesSyncHooks({ isProgram: true }) ? "commonjs" : "module",
  );
});

test("`import()` stays as it is in a file that imports an ES module, and nowhere else", () => {
  const files = esPackage({ "index.js": "" });
  const codeOf = (start) => compiledOf(`${start}; import(url);`, files).code;
  expect(codeOf('import "lib"')).toContain("import(url)");
  expect(codeOf('import "node:fs"')).toContain("require(s)");
});

describe("under the interop that we add, `import * as a`", () => {
  const { withOwnNamespaces } = built("cli/run/typescript/namespaces");
  const ts = built("cli/run/typescript/compiler").bundledCompiler();
  const CODE = withOwnNamespaces(
    ts,
    'var __importStar = () => "copy"; return __importStar(require("a"));',
  );
  const namespaceOf = (exports) => new Function("require", CODE)(() => exports);

  test("has an instance's methods, and the instance as its default", () => {
    const exports = Object.assign(new Map([[1, 2]]), { own: Date });
    const a = namespaceOf(exports);
    expect([a.get(1), a.size, a.own, a.constructor, "default" in a]).toEqual([
      2,
      1,
      Date,
      Map,
      true,
    ]);
    expect(a.default).toBe(exports);
  });

  test("leaves the same text in a string alone", () => {
    const code = "const help = `\nconst a = __importStar(require('a'));`;";
    expect(withOwnNamespaces(ts, code)).toBe(code);
  });

  test("can be called if the module is a function", () => {
    const a = namespaceOf(Math.abs);
    expect([a(-1), a.default]).toEqual([1, Math.abs]);
  });

  test("is TypeScript's copy for any other module", () => {
    const modules = [{}, "text", Object.assign(() => {}, { __esModule: true })];
    expect(modules.map(namespaceOf)).toEqual(Array(3).fill("copy"));
  });
});
