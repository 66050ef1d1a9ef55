// Finds the TypeScript to compile with. Versions 5 and 6 have different defaults, so the project's
// own comes first.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type TypeScript from "typescript";
import { type Read, readFileSync } from "../files.js";
import { lazy } from "../lazy.js";
import { ancestorsOf } from "../paths.js";

export type Compiler = typeof TypeScript;

export const bundledCompiler = lazy<Compiler>(() => require("../vendor/typescript.js").ts);
const loaded = new Map<string, Compiler | undefined>();

/** The nearest TypeScript in a `node_modules` above `file`, if it can be loaded. */
export function installedCompiler(file: string, read: Read): Compiler | undefined {
  for (const folder of ancestorsOf(file)) {
    const home = join(folder, "node_modules", "typescript");
    // Reading package.json through `read` makes the cache depend on TypeScript's version.
    if (read(join(home, "package.json")) === undefined) continue;
    if (!loaded.has(home)) loaded.set(home, load(home));
    return loaded.get(home);
  }
  return undefined;
}

/**
 * Loads TypeScript outside `require` and its cache. So the program's own copy is traced whether or not
 * we have loaded one, and ours never is. Undefined for TypeScript 7, which has no `transpileModule`.
 */
function load(home: string): Compiler | undefined {
  try {
    const main = createRequire(home).resolve(home);
    const module = { exports: {} as Partial<Compiler> };
    const names = ["module", "exports", "require", "__filename", "__dirname"];
    const evaluate = compileFunction(readFileSync(main, "utf8"), names);
    evaluate(module, module.exports, createRequire(main), main, dirname(main));
    return module.exports.transpileModule ? (module.exports as Compiler) : undefined;
  } catch {
    return undefined;
  }
}
