// Which files `--trace` means.
import { existsSync, realpathSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { lazy } from "./lazy.js";
import { ancestorsOf, isWithin, packageOf } from "./paths.js";
import { type Glob, PACKAGE_FOLDER, type RunSettings } from "./settings.js";
import type * as Picomatch from "./vendor/picomatch.js";

const picomatch = lazy<typeof Picomatch>(() => require("./vendor/picomatch.js"));

const NEVER_TRACED = /[\\/]node_modules[\\/](trace\.macro|@babel|babel-plugin-macros)[\\/]/;

/** Whether `file` is part of this package. */
export const isInThisPackage = (file: string): boolean =>
  file.startsWith(join(PACKAGE_FOLDER, "dist", sep)) || file === join(PACKAGE_FOLDER, "macro.js");

export function parseGlob(text: string): Glob {
  const isExclusion = text.startsWith("!");
  const pattern = text.slice(Number(isExclusion)).replaceAll(sep, "/");
  // A name such as `app/[id]` is taken as it stands if there is such a file.
  const parts = pattern.split("/");
  const wild = parts.findIndex(
    (part, index) => /[*?[{(]/.test(part) && !existsSync(parts.slice(0, index + 1).join("/")),
  );
  const folder = locate(wild < 0 ? pattern : parts.slice(0, wild).join("/"));
  // Node loads a file by its real path, and pnpm and workspaces link their packages.
  const base = existsSync(folder) ? realpathSync(folder) : folder;
  const rest = wild < 0 ? "**" : parts.slice(wild).join("/");
  if (rest === "**") return { text, isExclusion, base };
  return { text, isExclusion, base, rest: picomatch().makeRe(rest, { dot: true }).source };
}

/** Resolves `path`. In a workspace, `node_modules/…` may be above the working directory. */
function locate(path: string): string {
  const folders = /^(\.\/)?node_modules\//.test(path) ? ancestorsOf(resolve("node_modules")) : [];
  return folders.map((folder) => resolve(folder, path)).find(existsSync) ?? resolve(path);
}

export function matches({ base, rest }: Glob, file: string): boolean {
  if (!isWithin(file, base)) return false;
  return !rest || RegExp(rest).test(relative(base, file).replaceAll(sep, "/"));
}

/** Whether `file`'s source map is worth reading. In a package, it is only if a glob reaches the package. */
export function mayBeTraced(file: string, { globs }: RunSettings): boolean {
  if (NEVER_TRACED.test(file)) return false;
  const folder = packageOf(file)?.folder;
  return globs.some(
    (glob) => !glob.isExclusion && (!folder || matches(glob, file) || isWithin(glob.base, folder)),
  );
}

/**
 * Which of a loaded file's sources to trace, and the globs that say so. A glob may match either the
 * source or the file. A file with no map is its own source.
 */
export function selectSources(
  file: string,
  sources: string[],
  settings: RunSettings,
): { selected: string[]; globs: Set<Glob> } {
  const home = packageOf(file)?.folder;
  const selection = { selected: [] as string[], globs: new Set<Glob>() };
  for (const source of mayBeTraced(file, settings) ? new Set(sources) : []) {
    // A source outside the package's folder is a stale path from its build, and not the user's file.
    const paths = home && !isWithin(source, home) ? [file] : [file, source];
    const globs = settings.globs.filter((glob) => paths.some((path) => matches(glob, path)));
    if (!globs.length || globs.some((glob) => glob.isExclusion) || NEVER_TRACED.test(source)) {
      continue;
    }
    selection.selected.push(source);
    for (const glob of globs) selection.globs.add(glob);
  }
  return selection;
}
