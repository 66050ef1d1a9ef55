import type { NodePath, types as t } from "@babel/core";
import { generate } from "@babel/generator";
import type * as Remapping from "@jridgewell/remapping" with { "resolution-mode": "import" };
import { type DecodedSourceMap, encodedMap, TraceMap } from "@jridgewell/trace-mapping";
import { pathToFileURL } from "node:url";
import { fileOf } from "../../../compiler/analysis/source.js";

// The CommonJS declarations of remapping 2.3.5 have a syntax error, so its types come from the others.
// https://github.com/jridgewell/sourcemaps/tree/main/packages/remapping
const remapping: typeof Remapping.default = require("@jridgewell/remapping");

export interface Printed {
  code: string;
  map: object;
}

const LINE_ENDS = /(?<=\r\n|\r(?!\n)|[\n\u2028\u2029])/;

/**
 * Prints `program` so that each statement keeps its line and its indentation. That keeps stacks right
 * where our map is not read: a test runner uses the map of the code that it gave us, and plain Node none.
 */
export function print(program: NodePath<t.Program>, inputMap: object | undefined): Printed {
  const { ast, code: before, opts } = fileOf(program);
  const { code, decodedMap } = generate(ast, {
    retainLines: true,
    compact: false,
    sourceMaps: true,
    sourceFileName: pathToFileURL(opts.filename ?? "").href,
    importAttributesKeyword: "with",
  }) as unknown as { code: string; decodedMap: DecodedSourceMap };

  const written = before.split(LINE_ENDS);
  const lines = code.split(/(?<=\n)/).map((line, index) => {
    const segments = decodedMap.mappings[index] ?? [];
    const [column, , originalLine, originalColumn] = segments[0] ?? [];
    const [has, had] = [indentOf(line), indentOf(written[index] ?? "")];
    // Within a template literal, a line's first mapping is at column 0, before its spaces.
    const isSame = originalLine === index && column === has.length && originalColumn === had.length;
    if (!isSame || has === had) return line;
    for (const segment of segments) segment[0] += had.length - has.length;
    return had + line.slice(has.length);
  });
  const map = inputMap ? compose(decodedMap, inputMap) : encodedMap(new TraceMap(decodedMap));
  return { code: lines.join(""), map };
}

const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? "";

/** The map for two transforms in turn: `first`, and then `last` on its output. */
export function compose(last: object, first: object): object {
  return remapping([last, first] as Remapping.SourceMapInput[], () => null, {
    excludeContent: true,
  });
}
