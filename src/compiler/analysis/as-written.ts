// For code that another tool has compiled before Babel: is a piece of it still as its author wrote it?
import type { BabelFile, types as t } from "@babel/core";
import { originalPositionFor, sourceContentFor, type TraceMap } from "@jridgewell/trace-mapping";
import { resolve } from "node:path";
import { originOf } from "./origins.js";
import { linesOf, textAt } from "./unmapped.js";

/** How many lines of the source an expression may take. */
const MOST_LINES = 50;

const sourceLines = new WeakMap<TraceMap, Map<string, string[]>>();

/** Compilers change spaces and quotes, and drop comments. */
const compact = (code: string): string =>
  code.replace(/\/\/.*|\/\*[^]*?\*\/|\s/g, "").replaceAll("'", '"');

/** Whether the source has the text of `node` where the file's source map says. True with no map. */
export function isAsWritten(file: BabelFile, node: t.Node): boolean {
  const { map, sources } = originOf(file);
  if (!map) return true;
  const original = node.loc && originalPositionFor(map, node.loc.start);
  if (!original?.source) return false;
  const { source, line, column } = original;

  const known = sourceLines.get(map) ?? new Map<string, string[]>();
  const path = resolve(file.opts.root ?? "", sources.get(source) ?? "");
  const lines = known.get(source) ?? linesOf(sourceContentFor(map, source) ?? textAt(path) ?? "");
  sourceLines.set(map, known.set(source, lines));

  const written = lines.slice(line - 1, line + MOST_LINES).join("\n");
  // The type of a variable is no part of its name.
  const own = "name" in node ? String(node.name) : file.code.slice(node.start ?? 0, node.end ?? 0);
  return compact(written.slice(column)).startsWith(compact(own));
}
