// Each compiler gives a function from the source of src/a.ts to CommonJS with an inline source map.
import vm from "node:vm";
import * as runtime from "trace.macro/runtime";
import { ROOT } from "./build.js";
import { built } from "./modules.js";
import { native } from "./native.js";

const [babel, swc, esbuild] = ["@babel/core", "@swc/core", "esbuild"].map(
  (name) => native(name).transformSync,
);
const ts = native("typescript");
const { trace } = built("cli/run/trace/index");
const { parseGlob } = built("cli/run/globs");

const FILE = `${ROOT}/src/a.ts`;
const inline = (code, map) =>
  `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;

export const byTsc =
  (target, inlineSources = true) =>
  (source) =>
    ts.transpileModule(source, {
      fileName: FILE,
      compilerOptions: { target, module: "commonjs", inlineSourceMap: true, inlineSources },
    }).outputText;
export const byEsbuild = (options) => (source) =>
  esbuild(source, {
    loader: "ts",
    format: "cjs",
    sourcefile: FILE,
    sourcemap: "inline",
    ...options,
  }).code;
export const byBabel = (targets) => (source) =>
  babel(source, {
    filename: FILE,
    configFile: false,
    sourceMaps: "inline",
    presets: [["@babel/preset-env", { targets }], "@babel/preset-typescript"],
  }).code;
export const bySwc = (target) => (source) => {
  const jsc = { parser: { syntax: "typescript" }, target };
  const { code, map } = swc(source, {
    filename: FILE,
    swcrc: false,
    jsc,
    module: { type: "commonjs" },
    sourceMaps: true,
  });
  return inline(code, map);
};

/** The exports of compiled `code`, as `run --trace src` loads it. */
export function traced(code, options) {
  const settings = { root: ROOT, globs: [parseGlob(`${ROOT}/src`)], ...options };
  const module = { exports: {} };
  const names = ["module", "exports", "__traceMacro"];
  vm.compileFunction(trace(FILE.replace(/ts$/, "js"), code, "commonjs", settings), names)(
    module,
    module.exports,
    runtime,
  );
  return module.exports;
}
