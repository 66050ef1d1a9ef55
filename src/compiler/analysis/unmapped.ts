// Notices that Babel was given code which another tool has compiled, with no source map. A place in
// that code is then not the place in the file whose name it has.
import type { BabelFile } from "@babel/core";
import { readFileSync } from "node:fs";
import { originOf } from "./origins.js";
import type { Position } from "./positions.js";

/** The text that Babel was given and the file's own text, as lines. */
interface Versions {
  given: string[];
  onDisk: string[];
}

/** Undefined for a file that has no other text to compare with. */
const versions = new WeakMap<BabelFile, Versions | undefined>();
const misplaced = new WeakSet<BabelFile>();

/** Whether `checkPlace` has found a place in `file` to be wrong. */
export const hasWrongPlaces = (file: BabelFile): boolean => misplaced.has(file);

/** Notes whether the file on disk has the same word at `position` as the code that Babel was given. */
export function checkPlace(file: BabelFile, { line, column }: Position): void {
  if (!versions.has(file)) versions.set(file, versionsOf(file));
  const { given = [], onDisk = [] } = versions.get(file) ?? {};
  const [word = ""] = /^([\w$]+|.)/.exec(given[line - 1]?.slice(column) ?? "") ?? [];
  if (word && !onDisk[line - 1]?.startsWith(word, column)) misplaced.add(file);
}

function versionsOf(file: BabelFile): Versions | undefined {
  const text = textAt(originOf(file).path);
  // Build tools tell Babel their name. A test that passes a string does not, and may give any file's name.
  const isBuild = (): boolean => !!file.opts.caller || seemsCompiledFrom(file, text ?? "");
  if (text === undefined || text === file.code || !isBuild()) return undefined;
  return { given: linesOf(file.code), onDisk: linesOf(text) };
}

export function textAt(path: string): string | undefined {
  try {
    const text = readFileSync(path, "utf8");
    return text.includes("\0") ? undefined : text; // UTF-16 has zero bytes.
  } catch {
    return undefined;
  }
}

export const linesOf = (text: string): string[] =>
  text.replace(/^\ufeff/, "").split(/\r\n|[\r\n\u2028\u2029]/);

const MACRO_IMPORT = /^[ \t]*(import|const|let|var|\})[^"'`\n]*["']trace\.macro["']/m;
const MACRO_NAME = /\b(TRACE(_[A-Z_]+)?|ALL_PARAMETERS|(CURRENT|PASS)_LOCATION)(?=\)?\()/g;

/** A type, as in `interface A`, `type A =`, `(a: T` or `): T`. */
const TYPE = /^\s*(export )?(interface \w|type \w+ ?[=<])|[(,]\s*\w+\??: \w[^{}\n]*\)|\): \w/m;

/** Whether `text` calls the same macros as `file`, declares the same names, and has types that `file` has lost. */
function seemsCompiledFrom({ code, scope }: BabelFile, text: string): boolean {
  const start = text.search(MACRO_IMPORT);
  const isInTemplate = text.slice(0, start).split("`").length % 2 === 0;
  const words = new Set(text.match(/[\w$]+/g));
  return (
    start >= 0 &&
    !isInTemplate &&
    String(code.match(MACRO_NAME)) === String(text.match(MACRO_NAME)) &&
    Object.keys(scope.bindings).every((name) => name.startsWith("_") || words.has(name)) &&
    TYPE.test(text) &&
    !TYPE.test(code)
  );
}
