import { transformSync } from "@babel/core";
import { buildSync } from "esbuild";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { SourceLocation } from "trace.macro/runtime";
import { BUILDS, compile, load, ROOT } from "../../support/build.js";

describe("SourceLocation", () => {
  const at = new SourceLocation("src/a.ts", 11, 5, "main");

  test("is an immutable value", () => {
    expect(at).toEqual({ file: "src/a.ts", line: 11, column: 5, function: "main" });
    expect(Object.isFrozen(at)).toBe(true);
    expect(at.equals(JSON.parse(JSON.stringify(at)))).toBe(true);
    expect([at.equals({ ...at, column: 6 }), at.equals(undefined)]).toEqual([false, false]);
  });

  test("reads well", () => {
    expect(`${at}`).toBe("src/a.ts:11:5 in function 'main'");
    expect(`${new SourceLocation("src/a.ts", 11, 5)}`).toBe("src/a.ts:11:5");
    expect(`${new SourceLocation()}`).toBe("(unknown source location)");
  });
});

describe.each(["modern", "istanbul first"])("function names, %s", (build) => {
  test.each([
    ["#", ""],
    ["function main() { # }", "main"],
    ["function main() { function inner() { # } }", "inner"],
    ["function main() { run(() => () => #); }", "main.<anonymous>"],
    ["run(function () { # });", "<anonymous>"],
    ["export const f = (() => #) as F;", "f"],
    ["const f = function own() { # };", "own"],
    ["const Row = React.memo(forwardRef(() => #));", "Row"],
    ['import { useCallback as cb } from "react"; const click = cb(() => #, []);', "click"],
    ["const rows = list.map(() => #);", "<anonymous>"],
    ["export default function () { # }", "default"],
    ["export default memo(() => #);", "default"],
    ["export default class { m() { # } }", "default.m"],
    ["class Db { static commit() { # } }", "Db.commit"],
    ["class Db { get commit() { # } }", "Db.commit"],
    ["class Db { commit = () => #; }", "Db.commit"],
    ["class Db { #flush() { # } }", "Db.#flush"],
    ["class Db { constructor() { # } }", "Db.constructor"],
    ["class Db { constructor() { this.run = () => #; } }", "Db.run"],
    ["const Db = class { m() { # } };", "Db.m"],
    ["const api = Object.freeze({ users: { get() { # } } });", "api.users.get"],
    ["const api = { get: () => # };", "api.get"],
    ["run({ get() { # } });", "get"],
    ["const on = { [nextKey()](job) { # } };", "on[nextKey()]"],
    [`const on = { "can't"() { # } };`, "on.can't"],
    ["function f() { return { [#]() {} }; }", "f"],
    ["Db.prototype.commit = function () { # };", "Db.commit"],
    ["exports.open = () => #;", "open"],
    ["module.exports = { open() { # } };", "open"],
    ["module.exports = function () { # };", "default"],
    ["function f(done = () => #) {}", "done"],
  ])("%s", (source, name) => {
    const code = compile(
      source.replace(/#(?!flush)/, "found(CURRENT_LOCATION().function)"),
      BUILDS[build],
    );
    expect(code).toContain(`found(${JSON.stringify(name)})`);
  });
});

test.each(Object.entries(BUILDS))("a location is right at run time: %s", (_, build) => {
  const { on, keys } = load(
    `export let keys = 0;\nexport const on = { [(keys++, "k")](job) { return CURRENT_LOCATION(); } };`,
    build,
  );
  expect(on.k()).toBeInstanceOf(SourceLocation);
  expect(on.k()).toEqual({ file: "src/a.ts", line: 2, column: 51, function: 'on[keys++, "k"]' });
  expect(keys).toBe(1);
});

describe("the file", () => {
  test.each([
    ["app/(shop)/[id]/my page.ts", "app/(shop)/[id]/my page.ts"],
    ["src/worker.ts?worker_file&type=module", "src/worker.ts"],
    ["src/a.ts?from=/b/c", "src/a.ts"],
    ['src/"${it}\'s".ts', 'src/"${it}\'s".ts'],
  ])("%s", (file, expected) => {
    expect(compile("found(CURRENT_LOCATION().file);", { file })).toContain(
      `found(${JSON.stringify(expected)})`,
    );
  });

  test("is relative to Babel's root", () => {
    expect(compile("CURRENT_LOCATION().file + 1", { root: `${ROOT}/docs` })).toContain(
      '"../src/a.ts"',
    );
  });
});

test.each([
  ["a byte-order mark", "\ufefff(#);", "1, 3"],
  ["a byte-order mark, on a later line", "\ufeff\nf(#);", "2, 3"],
  ["CRLF", "a;\r\n\r\n\tf(#);", "3, 4"],
  ["emoji", 'f("😀", #);', "1, 9"],
])("the position is the editor's, with %s", (_, source, position) => {
  expect(compile(source.replace("#", "CURRENT_LOCATION()"))).toContain(
    `"src/a.ts", ${position}, ""`,
  );
});

test("a shebang, a banner and directives stay first", () => {
  const code = compile(
    `#!/usr/bin/env node\n"use client";\n// banner\nimport { TRACE } from "trace.macro";\nTRACE(1);`,
  );
  expect(code).toMatch(/^#!\/usr\/bin\/env node\n"use client";\s+\/\/ banner\nimport/);
  expect(code).toContain('"src/a.ts", 5, 1');
});

test("an input source map is followed", () => {
  const original = `import { CURRENT_LOCATION } from "trace.macro";\ntype A = 1;\n\n\n     const at: A = CURRENT_LOCATION();`;
  const { code, map } = transformSync(original, {
    filename: "a.ts",
    sourceFileName: "../lib/original.ts",
    configFile: false,
    presets: ["@babel/preset-typescript"],
    sourceMaps: true,
  });
  expect(compile(code, { file: "out/a.js", inputSourceMap: map })).toContain(
    '"lib/original.ts", 5, 20',
  );
});

test("a field folds to a literal, with no import", () => {
  const code = compile(
    `f(CURRENT_LOCATION().line, CURRENT_LOCATION()!["column"], CURRENT_LOCATION()?.file);`,
    { file: "a.ts" },
  );
  expect(code).toBe('f(1, 28, "a.ts");');
  expect(() => load("CURRENT_LOCATION().line = 2;")).toThrow("read only");
});

test("with all stripped, no path, name or source text is left", () => {
  const source = `
    function secretName(at = CURRENT_LOCATION()) { TRACE_FUNCTION(); return at; }
    PASS_LOCATION(secretName);
    export const found = [CURRENT_LOCATION(), secretName(), CURRENT_LOCATION().line];`;
  expect(compile(source, { strip: "all" })).not.toMatch(/a\.ts|"secretName"|caller/);
  expect(load(source, { strip: "all" }).found).toEqual([
    new SourceLocation(),
    new SourceLocation(),
    0,
  ]);
});

describe("a map's sources", () => {
  let root;
  beforeEach(() => (root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "maps-")))));
  afterEach(() => fs.rmSync(root, { recursive: true }));

  function write(name, text) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  const source = `import { CURRENT_LOCATION } from "trace.macro";\n\nat(CURRENT_LOCATION().file, CURRENT_LOCATION().line);`;
  const mapTo = (url) => ({ version: 3, sources: [url], names: [], mappings: "AAAA;;AAOA" });
  function build(code, name, options) {
    const plugins = [["macros", { resolvePath: () => path.join(ROOT, "macro.js") }]];
    return compile(code, { file: path.join(root, name), root, plugins, ...options });
  }

  test.each(["src/[id].ts", "src/é.ts", "src/a b.ts", "src/100%.ts"])(
    "from esbuild: %s",
    (name) => {
      write(name, source);
      const { outputFiles } = buildSync({
        entryPoints: [name],
        absWorkingDir: root,
        outfile: "out/a.js",
        sourcemap: "inline",
        write: false,
      });
      expect(build(outputFiles[0].text, "out/a.js")).toBe(
        `at("${name}", 3);`.replace("é", "\\xE9"),
      );
    },
  );

  test.each(["a%20b.ts", "100%.ts"])("that are not encoded: %s", (name) => {
    write(name, "");
    expect(build(source, "a.js", { inputSourceMap: mapTo(name) })).toBe(`at("${name}", 8);`);
  });

  test("are relative to the map", () => {
    write("out/maps/a.js.map", JSON.stringify(mapTo("../../src/a.ts")));
    expect(build(`${source}\n//# sourceMappingURL=maps/a.js.map`, "out/a.js")).toBe(
      `at("src/a.ts", 8);`,
    );
  });

  test.each(["?vue&type=script&lang.ts", "?vue&type=script&src=/x/y&lang.ts"])(
    "of App.vue%s",
    (query) => {
      const name = `src/App.vue${query}`;
      expect(build(source, name)).toBe(`at("src/App.vue", 3);`);
      for (const url of ["App.vue", path.join(root, "src/App.vue"), `App.vue?vue&lang.ts`]) {
        expect(build(source, name, { inputSourceMap: mapTo(url) })).toBe(`at("src/App.vue", 8);`);
      }
    },
  );
});
