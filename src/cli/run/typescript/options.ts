// The module system of a file, and the options that make `transpileModule` do as tsc does.
import type TypeScript from "typescript";
import { type ModuleFormat, needsBuild } from "../formats.js";
import type { Compiler } from "./compiler.js";
import type { CompileJob } from "./index.js";
import type { ModuleSyntax } from "./module-syntax.js";

type CompilerOptions = TypeScript.CompilerOptions;

/** `node16` and its successors, under which the package decides. */
const followsPackage = (ts: Compiler, { module }: CompilerOptions): boolean =>
  module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;

/** tsc's default for `target` depends on `module`. `transpileModule`'s does not, so we pass the target on. */
function targetOf(ts: Compiler, options: CompilerOptions): TypeScript.ScriptTarget {
  const fallback = followsPackage(ts, options)
    ? ts.ScriptTarget.ESNext
    : ts.getDefaultCompilerOptions().target;
  return options.target ?? fallback ?? ts.ScriptTarget.ESNext;
}

function saysCommonJs(ts: Compiler, options: CompilerOptions): boolean {
  // Metadata mentions imported types as values, which only CommonJS forgives.
  if (options.emitDecoratorMetadata || followsPackage(ts, options)) return true;
  if (options.module === undefined) return targetOf(ts, options) < ts.ScriptTarget.ES2015;
  return options.module === ts.ModuleKind.CommonJS;
}

export function chooseFormat(
  ts: Compiler,
  { file, format, prefersCommonJs }: CompileJob,
  options: CompilerOptions | undefined,
  found: ModuleSyntax,
): ModuleFormat {
  if (format === "commonjs") return format;
  if (found.needsModule) return "module";
  if (prefersCommonJs) return "commonjs";
  if (format) return format;
  if (needsBuild(file) && (found.hasCommonJsSyntax || (options && saysCommonJs(ts, options)))) {
    return "commonjs";
  }
  const isModule = found.hasImports || (found.importsMacros && !found.commonJsNames.length);
  return isModule ? "module" : "commonjs";
}

/** `own` are the options of the file's tsconfig.json, if it has one. */
export function emitOptions(
  ts: Compiler,
  own: CompilerOptions | undefined,
  format: ModuleFormat,
): CompilerOptions {
  const { JsxEmit, ModuleKind, ScriptTarget } = ts;
  const options = own ?? { target: ScriptTarget.ESNext, esModuleInterop: true };
  const leavesJsx = !options.jsx || [JsxEmit.Preserve, JsxEmit.ReactNative].includes(options.jsx);
  // Under `node16`, CommonJS keeps its `import()`.
  const commonJs = followsPackage(ts, options) ? options.module : ModuleKind.CommonJS;
  const impliesInterop = followsPackage(ts, options) || options.module === ModuleKind.Preserve;
  return {
    ...options,
    module: format === "module" ? ModuleKind.ESNext : commonJs,
    esModuleInterop: options.esModuleInterop ?? (impliesInterop || undefined),
    // Above ES2022, tsc leaves decorators and `using` to an engine that has them.
    target: Math.min(targetOf(ts, options), ScriptTarget.ES2022 ?? ScriptTarget.ESNext),
    // At TypeScript 5's default of ES5, tsc refuses a loop over a `Map`, and `transpileModule` would skip it.
    downlevelIteration: options.downlevelIteration ?? options.target === undefined,
    jsx: leavesJsx ? JsxEmit.ReactJSX : options.jsx,
    importHelpers: false,
    noEmitHelpers: false,
    emitBOM: false,
    emitDeclarationOnly: false,
    sourceMap: true,
    inlineSourceMap: false,
    inlineSources: false,
    sourceRoot: undefined,
    mapRoot: undefined,
  };
}
