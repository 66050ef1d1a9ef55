// Parses one frame of a stack trace, in any engine's format.
import { workingDirectory } from "./host/process.js";
import { SourceLocation } from "./location.js";

/** V8's `at name (file:1:2)` and `at file:1:2`; Safari's bare URL; Safari's and Firefox's `name@file:1:2`. */
const FRAMES = [
  /^\s*at (.*?) \((?:address at )?(.+):(\d+):(\d+)\)$/,
  /^\s*at ()(.+):(\d+):(\d+)$/,
  /^()(\w+:\/\/.+):(\d+):(\d+)$/,
  /^([^@]*)@(.+):(\d+):(\d+)$/,
];

/** Frames that name no caller: an `async` frame, which only awaits, and those in `eval` or in Node itself. */
const NO_CALLER = /^\s*at async |^async\*|[ (](eval at |node:|<anonymous>:)| line \d+ > /;

export function parseFrame(frame = ""): SourceLocation {
  for (const pattern of NO_CALLER.test(frame) ? [] : FRAMES) {
    const [, name = "", file, line, column] = pattern.exec(frame) ?? [];
    if (file) return new SourceLocation(fileName(file), Number(line), Number(column), tidy(name));
  }
  return new SourceLocation();
}

function fileName(source: string): string {
  let file = source.replace(/\?.*/, "");
  try {
    if (file.startsWith("file://")) file = decodeURIComponent(file.slice(7));
    file = slashes(file).replace(/^\/(?=\w:)/, "");
    const folder = slashes(workingDirectory() ?? "").replace(/[^/]$/, "$&/");
    return folder && file.startsWith(folder) ? file.slice(folder.length) : file;
  } catch {
    return file; // A malformed escape.
  }
}

const slashes = (path: string): string => path.replace(/\\/g, "/");

/** Brings an engine's name for a function close to the compiler's. */
function tidy(name: string): string {
  return name
    .replace(/ \[as .*\]$|^(Object|Function|Module)\.(<anonymous>$)?|^(global|module) code$/g, "")
    .replace(/^new (.*)/, "$1.constructor")
    .replace(/(\/?<)+$/, ".<anonymous>");
}
