import type { NodePath, types as t } from "@babel/core";
import { generate } from "@babel/generator";
import {
  type DecodedSourceMap,
  encodedMap,
  TraceMap,
  decodedMappings,
  type SourceMapSegment,
  traceSegment,
} from "@jridgewell/trace-mapping";
import { pathToFileURL } from "node:url";
import { fileOf } from "../../../compiler/analysis/source.js";

export interface Printed {
  code: string;
  map: object;
}

const LINE_ENDS = /(?<=\r\n|\r(?!\n)|[\n\u2028\u2029])/;

/**
 * Each statement keeps its line and its indentation. A test runner maps stacks with the map of the
 * code that it gave us, and plain Node with none.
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

/** One map for two steps. */
export function compose(last: object, first: object): object {
  const [outer, inner] = [last, first].map((map) => new TraceMap(map as DecodedSourceMap)) as [
    TraceMap,
    TraceMap,
  ];
  const mappings = decodedMappings(outer).map((segments) =>
    segments.map(([column, , line, originalColumn = 0]): SourceMapSegment => {
      const original = line === undefined ? null : traceSegment(inner, line, originalColumn);
      return original && original.length !== 1
        ? [column, original[1], original[2], original[3]]
        : [column];
    }),
  );
  return encodedMap(new TraceMap({ version: 3, names: [], sources: inner.sources, mappings }));
}
