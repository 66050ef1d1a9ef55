// A file's language and module system, as far as its name and its package.json tell.
import { basename, dirname, join } from "node:path";
import { readIfThere } from "./files.js";

export type ModuleFormat = "module" | "commonjs";

/** Whether `file` is named as JavaScript or TypeScript. */
export const isSourceFile = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file);

export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);

/** Whether `file` is TypeScript or JSX, which a PROGRAM has compiled even if it has no macro. */
export const needsBuild = (file: string): boolean => isTypeScript(file) || file.endsWith(".jsx");

const MACRO_IMPORT = /\b(from|import|require\s*\()\s*["']trace\.macro["']/;

/** A test of the text alone, so it is also true for an import within a comment or a string. */
export const importsMacros = (code: string): boolean =>
  code.includes("trace.macro") && MACRO_IMPORT.test(code);

/** Undefined where the file's syntax must decide. */
export function declaredFormat(file: string): ModuleFormat | undefined {
  if (/\.c[jt]s$/.test(file)) return "commonjs";
  return /\.m[jt]s$/.test(file) || isModulePackage(dirname(file)) ? "module" : undefined;
}

const packages = new Map<string, boolean>();

function isModulePackage(folder: string): boolean {
  let isModule = packages.get(folder);
  if (isModule === undefined) {
    const manifest = readIfThere(join(folder, "package.json"));
    const isTop = dirname(folder) === folder || basename(folder) === "node_modules";
    isModule = manifest ? saysModule(manifest) : !isTop && isModulePackage(dirname(folder));
    packages.set(folder, isModule);
  }
  return isModule;
}

function saysModule(manifest: string): boolean {
  try {
    return (JSON.parse(manifest.trim()) as { type?: string }).type === "module";
  } catch {
    return false; // Node reports the broken package.json.
  }
}
