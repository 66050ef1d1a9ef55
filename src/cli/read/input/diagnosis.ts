// Explains a log that has no events: it is in another format, or has our text lines.
import { stripVTControlCharacters } from "node:util";

export const USE_JSON = "run the program with TRACE_MACRO_FORMAT=json, or with `run --out FILE`";

/** Other formats, each known by its first bytes, read as Latin-1. */
const FORMATS: [start: RegExp, problem: string][] = [
  [
    /^(\xff\xfe\0\0|\0\0\xfe\xff|[^\0]\0\0\0|\0\0\0[^\0])/,
    "is UTF-32; convert it, as with `iconv -f UTF-32 -t UTF-8`",
  ],
  [
    /^(PK[^\n]{2}[^\n]\0|BZh\d|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf)/,
    "is an archive other than gzip; unpack it, and pipe the lines in",
  ],
  [/^LPKSHHRH/, "is journald's own file; pipe `journalctl --file FILE` in"],
  [/^\W*traceEvents"/, "is a timeline file; name the JSON lines that it was made from"],
  [/^(\xef\xbb\xbf)?\s*\[\s*\{\s*"/, "is one JSON array, not lines; pipe it through `jq -c '.[]'`"],
  [
    /^(\xef\xbb\xbf)?\s*\{\r?\n\s+"/,
    "has JSON spread over several lines; pipe it through `jq -c .`",
  ],
];

/** For a log with no events. `starts` are its first bytes, and the first of its text. */
export function formatProblem(starts: string[]): string | undefined {
  return FORMATS.find(([start]) => starts.some((text) => start.test(text)))?.[1];
}

/** Whether a line looks like one in our text format: `#12   src/a.ts:3:5 → f()`. */
export function isTextLine(text: string): boolean {
  const start = stripVTControlCharacters(text.slice(0, 500));
  return /^(\[[^\]]*\] )?(#\d+ +)?[^\s{]\S*:\d+:\d+ |:\d+:\d+ [→←] /.test(start);
}
