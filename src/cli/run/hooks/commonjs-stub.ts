// When a `load` hook gives the source of a CommonJS file, Node runs that source with a reduced
// `require`, which has no `cache` and no `extensions`. So our hook gives a stub instead. The stub calls
// `module._compile`, where hooks/require.ts reads the file anew and runs it with the real `require`.
// https://nodejs.org/api/module.html#caveat-in-the-asynchronous-load-hook
import { readFileSync } from "../files.js";
import { compileTakesFormat } from "../node-versions.js";

const MARK = "/* trace.macro: stub */";

/**
 * `code` follows the stub's `return`, and never runs: Node only scans it for the names of the exports.
 * `code` may declare a `module` of its own, so the stub takes the wrapper's from `arguments`.
 */
export function stubFor(code: string, format: string): string {
  const compile = `module._compile("${MARK}", file${compileTakesFormat ? `, "${format}"` : ""})`;
  return `${MARK} { const [, , module, file] = arguments; return ${compile}; } ${code.replace(/^#!.*/, "")}`;
}

/** The file's real source if `source` is a stub, or the `MARK` that a stub passes to `_compile`, and otherwise `source`. */
export const sourceBehindStub = (source: string, file: string): string =>
  source.startsWith(MARK) ? readFileSync(file, "utf8") : source;
