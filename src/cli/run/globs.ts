// Which files `--trace` means.
import { existsSync, realpathSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { lazy } from "./lazy.js";
import { ancestorsOf, isWithin, packageOf } from "./paths.js";
import { type Glob, PACKAGE_FOLDER, type RunSettings } from "./settings.js";
import type * as Picomatch from "./vendor/picomatch.js";

const picomatch = lazy<typeof Picomatch>(() => require("./vendor/picomatch.js"));

const NEVER_TRACED = /[\\/]node_modules[\\/](trace\.macro|@babel|babel-plugin-macros)[\\/]/;

/** The names that webpack's source maps give to its own code. */
const WEBPACK_RUNTIME = /[\\/]webpack[\\/](bootstrap|universalModuleDefinition|runtime[\\/][^.]+)$/;

/** Whether `file` is part of this package. */
export const isInThisPackage = (file: string): boolean =>
  file.startsWith(join(PACKAGE_FOLDER, "dist", sep)) || file === join(PACKAGE_FOLDER, "macro.js");

export function parseGlob(text: string): Glob {
  const isExclusion = text.startsWith("!");
  const pattern = text
    .slice(Number(isExclusion))
    .replaceAll(sep, "/")
    .replace(/(?<=.)\/+$/, "");
  // A name such as `app/[id]` is taken as it stands if there is such a file.
  const parts = pattern.split("/");
  const wild = parts.findIndex(
    (part, index) => /[*?[{(]/.test(part) && !existsSync(parts.slice(0, index + 1).join("/")),
  );
  const folder = locate(wild < 0 ? pattern : parts.slice(0, wild).join("/"));
  // Node loads a file by its real path, and pnpm and workspaces link their packages.
  const base = existsSync(folder) ? realpathSync(folder) : folder;
  return {
    text,
    isExclusion,
    base,
    rest: wild < 0 ? undefined : toRegExp(parts.slice(wild).join("/")),
  };
}

function toRegExp(pattern: string): string {
  if (pattern === "**") return "";
  // To picomatch, `(shop)` is a group. Next.js and SvelteKit have folders of such names.
  const literal = pattern.replace(/(?<![?*+@!\\])\(([^()|]*)\)/g, "\\($1\\)");
  const patterns = [...new Set([pattern, literal])];
  return patterns.map((each) => picomatch().makeRe(each, { dot: true }).source).join("|");
}

/** Resolves `path`. In a workspace, `node_modules/…` may be above the working directory. */
function locate(path: string): string {
  const folders = /^(\.\/)?node_modules\//.test(path) ? ancestorsOf(resolve("node_modules")) : [];
  return folders.map((folder) => resolve(folder, path)).find(existsSync) ?? resolve(path);
}

/**
 * Whether the glob names `file`, or a folder that has it. A folder that is to be traced does not reach
 * into a `node_modules` below it.
 */
export function matches({ base, rest, isExclusion }: Glob, file: string): boolean {
  if (!isWithin(file, base)) return false;
  const parts = relative(base, file).split(sep);
  const reachesPackages = isExclusion || basename(base) === "node_modules";
  const fewestParts = reachesPackages ? 0 : parts.lastIndexOf("node_modules") + 1;
  if (rest === undefined) return fewestParts === 0;
  const pattern = RegExp(rest);
  return parts.some(
    (_, index) => index + 1 >= fewestParts && pattern.test(parts.slice(0, index + 1).join("/")),
  );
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
 * Which of a loaded file's sources to trace. A glob may match either the source or the file, and a file
 * with no map is its own source. `matched` has the globs that chose a source, and `excluded` those
 * whose choice was overruled.
 */
export function selectSources(
  file: string,
  sources: string[],
  settings: RunSettings,
): { selected: string[]; matched: Set<Glob>; excluded: Set<Glob> } {
  const home = packageOf(file)?.folder;
  const selection = {
    selected: [] as string[],
    matched: new Set<Glob>(),
    excluded: new Set<Glob>(),
  };
  for (const source of mayBeTraced(file, settings) ? new Set(sources) : []) {
    if (WEBPACK_RUNTIME.test(source)) continue;
    // A source outside the package's folder is a stale path from its build, and not the user's file.
    const paths = home && !isWithin(source, home) ? [file] : [file, source];
    const globs = settings.globs.filter((glob) => paths.some((path) => matches(glob, path)));
    const isExcluded = globs.some((glob) => glob.isExclusion) || NEVER_TRACED.test(source);
    if (globs.length && !isExcluded) selection.selected.push(source);
    for (const glob of globs) selection[isExcluded ? "excluded" : "matched"].add(glob);
  }
  return selection;
}
