// What this process or thread records, where its lines go, and what they say of their origin.
import { isMainThread, threadId } from "node:worker_threads";
import { state } from "../../../runtime/state.js";
import { openBatch } from "../../../sinks/file/batch.js";
import { flushedWriter, startFlushThread } from "../../../sinks/file/flushing.js";
import type { SizeLimit } from "../../../sinks/file/size-limit.js";
import { nameMatcher } from "../../name-pattern.js";
import { runtime } from "../realms.js";
import { type RunSettings, warn } from "../settings.js";

/** Writing this many lines one by one costs less than starting the thread that batches need. */
const FEW_LINES = 1000;
const LARGE_FILE = 1e9;

// This sets the state, and does not call `configure`, which would read TRACE_MACRO before the
// program has loaded its `.env`.
export function directOutput(settings: RunSettings): void {
  const { out, pid, isProgram, globs, under, depth, hasValues = true, redacts = true } = settings;
  const isFirst = pid === (isProgram ? process.pid : process.ppid);
  const hasPid = !!out || process.env.TRACE_MACRO_FORMAT === "json" || !isFirst;
  if (hasPid) state.origin = { pid: process.pid };
  if (!isMainThread) state.origin = { ...state.origin, thread: threadId };
  state.ignoresSpies = !isProgram && globs.length > 0;

  if (under !== undefined || depth !== undefined || !hasValues) {
    state.selection = {
      startsChain: nameMatcher(under ?? "*"),
      depth: depth ?? Infinity,
      hasValues,
    };
  }
  if (!redacts) state.options = { ...state.options, redact: false };
  if (out) {
    state.options = { ...state.options, format: "json", write: writerTo(out, limitOf(settings)) };
  }
}

function limitOf({ out, maxSize, sizeLock: lock }: RunSettings): SizeLimit {
  if (maxSize) {
    const message = `${out} has reached --max-size ${maxSize.text}. The program goes on untraced.`;
    return { bytes: maxSize.bytes, message, stops: true, lock };
  }
  const message = `${out} has passed 1 GB. To record less, use --under, --depth, --no-values or --max-size.`;
  return { bytes: LARGE_FILE, message, stops: false, lock };
}

function writerTo(file: string, limit: SizeLimit): (line: string) => void {
  let batch;
  try {
    batch = openBatch(file, limit);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    warn(`process ${process.pid} cannot open ${file} (${code}), so its lines are lost.`);
    return () => {};
  }
  const write = flushedWriter(batch);
  let lines = 0;
  return (line) => {
    if (batch.isFull) return void runtime().configure({ filter: "off" });
    write(line);
    if (++lines === FEW_LINES) startFlushThread();
  };
}
