// What this process or thread records, where its lines go, and what they say of their origin.
import { isMainThread, threadId } from "node:worker_threads";
import { attach, configure, type Origin, type Selection } from "../../../runtime/internal.js";
import { openBatch } from "../../../sinks/file/batch.js";
import { flushedWriter, startFlushThread } from "../../../sinks/file/flushing.js";
import type { SizeLimit } from "../../../sinks/file/size-limit.js";
import { functionMatcher } from "../../name-pattern.js";
import { type RunSettings, warn } from "../settings.js";
import { buildTime } from "./build-time.js";

/** Writing this many lines one by one costs less than starting the flush thread. */
const FEW_LINES = 1000;
const LARGE_FILE = 1e9;

export type Writer = (lines: string) => void;

/** `write` is given in the thread that has `--out` open as a stream. Returns what `attach` does. */
export function attachRuntime(settings: RunSettings, write: Writer | undefined): () => void {
  const { out, isProgram, globs, redacts = true } = settings;
  return attach({
    selection: selectionOf(settings),
    origin: originOf(settings),
    destination: {
      ...(!redacts && { redact: false }),
      ...(out && { format: "json", write: write ?? openWriter(settings) }),
    },
    // A COMMAND's tests have not asked for the lines of `--trace`.
    ignoresSpies: !isProgram && globs.length > 0,
    buildTime,
  });
}

function selectionOf({ under, depth, hasValues = true }: RunSettings): Selection | undefined {
  if (under === undefined && depth === undefined && hasValues) return undefined;
  return { startsChain: functionMatcher(under ?? "*"), depth: depth ?? Infinity, hasValues };
}

/** The text lines of the first process name no pid. */
function originOf({ out, pid, isProgram }: RunSettings): Origin {
  const isFirst = pid === (isProgram ? process.pid : process.ppid);
  const hasPid = !!out || process.env.TRACE_MACRO_FORMAT === "json" || !isFirst;
  return { ...(hasPid && { pid: process.pid }), ...(!isMainThread && { thread: threadId }) };
}

/** A spool's limit is silent, since the stream that it is copied to reaches the same limit. */
function limitOf({ out, maxSize }: RunSettings, isSpool: boolean): SizeLimit {
  if (isSpool) return { bytes: maxSize?.bytes ?? LARGE_FILE, stops: !!maxSize };
  if (maxSize) {
    const message = `${out} has reached --max-size ${maxSize.text}. The program goes on untraced.`;
    return { bytes: maxSize.bytes, message, stops: true, lastLine: cutNotice(maxSize.text) };
  }
  const message = `${out} has passed 1 GB. To record less, use --under, --depth, --no-values or --max-size.`;
  return { bytes: LARGE_FILE, message, stops: false };
}

/** A `value` event with the field `cut`, by which the readers know that the run went on. */
function cutNotice(size: string): object {
  const place = { name: "", file: "", line: 0, column: 0 };
  const message = `The trace was cut here, at --max-size ${size}.`;
  return { kind: "value", ...place, cut: true, message, values: {} };
}

/** Writes to `--out`: through `descriptor` if that is given, and else to the spool or the file. */
export function openWriter(settings: RunSettings, descriptor?: number): Writer {
  const { out = "", spool = out } = settings;
  const file = descriptor === undefined ? spool : out;
  let batch;
  try {
    batch = openBatch(file, { limit: limitOf(settings, file !== out), descriptor });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    warn(`process ${process.pid} cannot open ${file} (${code}), so its lines are lost.`);
    return () => {};
  }
  const write = flushedWriter(batch);
  let lines = 0;
  return (line) => {
    if (batch.isFileFull) return void configure({ filter: "off" });
    write(line);
    if (++lines === FEW_LINES) startFlushThread();
  };
}
