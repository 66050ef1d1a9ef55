import { workingDirectory } from "../host/process.js";
import { SourceLocation } from "../location.js";

/**
 * The text of the frame that called `top`; without it, of the frame that called the function
 * `height` frames up, where 1 is the function that asks. Undefined if stacks are off or strange.
 */
export function readFrame(top: unknown, height: number): string | undefined {
  const limit: unknown = Error.stackTraceLimit;
  const hasLimit = typeof limit === "number";
  if (hasLimit && !(limit > 0)) return undefined;
  const cutsAtTop = typeof top === "function" && !!Error.captureStackTrace;
  const index = cutsAtTop ? 0 : height + 1;
  try {
    if (hasLimit) Reflect.set(Error, "stackTraceLimit", index + 1);
    const holder: { stack?: string } = cutsAtTop ? {} : new Error();
    if (cutsAtTop) Error.captureStackTrace(holder, top);
    const lines = holder.stack?.split("\n") ?? [];
    // V8 and Hermes start with the error's own line. Firefox and Safari start with a frame.
    return lines[index + (/^(\w*Error\b[^@]*|\[object Object\])$/.test(lines[0] ?? "") ? 1 : 0)];
  } catch {
    return undefined;
  } finally {
    if (hasLimit) Reflect.set(Error, "stackTraceLimit", limit);
  }
}

/** V8's `at name (file:1:2)` and `at file:1:2`; Safari's bare URL; its and Firefox's `name@file:1:2`. */
const FRAMES = [
  /^\s*at (.*?) \((?:address at )?(.+):(\d+):(\d+)\)$/,
  /^\s*at ()(.+):(\d+):(\d+)$/,
  /^()(\w+:\/\/.+):(\d+):(\d+)$/,
  /^([^@]*)@(.+):(\d+):(\d+)$/,
];

/** A frame that awaits the call did not make it. One in `eval` or in Node itself has no file. */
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
