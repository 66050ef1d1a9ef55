// Which files `--trace` means.
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import type Picomatch from "picomatch";
import { appendFileSync, readIfThere, rmSync } from "./files.js";
import { type Glob, HOME, type Settings, warn } from "./settings.js";

const NEVER_TRACED = /[\\/]node_modules[\\/](trace\.macro|@babel|babel-7|babel-plugin-macros)[\\/]/;

export const isOwn = (file: string): boolean =>
  file.startsWith(join(HOME, "dist", sep)) || file === join(HOME, "macro.js");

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
  const picomatch = createRequire(__filename)("picomatch") as typeof Picomatch;
  return { text, isExclusion, base, rest: picomatch.makeRe(rest, { dot: true }).source };
}

/** A workspace's packages may be installed above the working directory. */
function locate(path: string): string {
  if (!/^(\.\/)?node_modules\//.test(path)) return resolve(path);
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, path))) return resolve(folder, path);
    if (folder === dirname(folder)) return resolve(path);
  }
}

function matches({ base, rest }: Glob, file: string): boolean {
  if (file !== base && !file.startsWith(join(base, sep))) return false;
  return !rest || RegExp(rest).test(relative(base, file).replaceAll(sep, "/"));
}

const matched = new Set<string>();
let isReporter = false;

/** Whether a file that is being loaded is to be traced. */
export function claim(file: string, settings: Settings): boolean {
  const globs = settings.globs.filter((glob) => matches(glob, file));
  if (globs.some((glob) => glob.isExclusion) || NEVER_TRACED.test(file)) return false;
  for (const { text } of globs) {
    if (!matched.has(text) && !isReporter) tellReporter(text, settings);
    matched.add(text);
  }
  return globs.length > 0;
}

function tellReporter(text: string, { matches }: Settings): void {
  try {
    if (matches) appendFileSync(matches, `${text}\n`);
  } catch {
    // At worst there is a needless warning.
  }
}

/** Warns of each glob that matches no loaded file: now if that is certain, or else at the end. */
export function reportUnmatched({ globs, matches, root }: Settings): void {
  isReporter = true;
  const inclusions = globs.filter((glob) => !glob.isExclusion);
  const hopeful = inclusions.filter((glob) => existsSync(glob.base));
  function report(unmatched: Glob[]): void {
    if (!unmatched.length) return;
    warn(
      `--trace ${unmatched.map(({ text }) => JSON.stringify(text)).join(", ")} matched no file ` +
        `that the program loads. Give a path or a quoted glob from ${root}, ` +
        `such as "src/**" or "node_modules/semver/**".`,
    );
  }
  report(inclusions.filter((glob) => !hopeful.includes(glob)));
  if (!hopeful.length || !matches) return;
  process.on("exit", () => {
    const elsewhere = readIfThere(matches)?.split("\n");
    if (elsewhere) rmSync(matches, { force: true });
    report(hopeful.filter(({ text }) => !matched.has(text) && !elsewhere?.includes(text)));
  });
}
