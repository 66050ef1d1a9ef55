// Decides when batches are written, so that few lines are ever at risk:
//
// - when the program's synchronous work ends, so a signal that finds the program idle loses nothing;
// - by the flush thread, while that work goes on;
// - before the process exits or signals itself.
//
// There is no signal listener, since one would keep a busy program from being killed.
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { isMainThread, Worker } from "node:worker_threads";
import type { Batch } from "./batch.js";
import { now, statSync } from "./system.js";

const LONGEST_START_MS = 1000;
/** While the flush thread starts, a batch has the lines of at most this long a time. */
const EARLY_BATCH_MS = 1;

/** Captured at load, before the program can install fake timers. */
const { nextTick } = process;

const batches: Batch[] = [];
/** Without it, each line is written at once. */
let thread: Worker | undefined;
/** The flush thread sets the one element to 1 once it runs. */
const isReady = new Int32Array(new SharedArrayBuffer(4));
/** While the process may end without another tick, each line is written at once. */
let isEnding = Reflect.get(process, "_exiting") === true;
let isFlushDue = false;

export function flushAll(): void {
  for (const batch of batches) batch.flush();
}

/** Gives a function that adds a line to `batch`, and sees that the line is written. */
export function flushedWriter(batch: Batch): (line: string) => void {
  if (!batches.length) flushBeforeEndings();
  batches.push(batch);
  thread?.postMessage(batch.shared);
  let earlyBatchEnd = 0;
  return (line) => {
    batch.add(line);
    if (isEnding || !thread) return batch.flush();
    if (!isReady[0] && now() > earlyBatchEnd) {
      earlyBatchEnd = now() + EARLY_BATCH_MS;
      return batch.flush();
    }
    if (isFlushDue) return;
    nextTick(flushWhenIdle);
    isFlushDue = true;
  };
}

function flushWhenIdle(): void {
  isFlushDue = false;
  flushAll();
}

function flushBeforeEndings(): void {
  if (!isMainThread) return;
  function end(): void {
    isEnding = true;
    flushAll();
  }
  process.prependListener("exit", end);
  process.on("uncaughtExceptionMonitor", () => {
    end();
    nextTick(() => (isEnding = false)); // A handler has let the program go on.
  });
  // A program that signals itself may run no further statement.
  for (const name of ["kill", "abort"] as const) {
    const apply = (original: () => unknown, self: unknown, args: unknown[]): unknown => {
      flushAll();
      return Reflect.apply(original, self, args);
    };
    Reflect.set(process, name, new Proxy(process[name] as () => unknown, { apply }));
  }
  syncBuiltinESMExports();
}

/** A worker gets no flush thread: it may be terminated at any moment, so it writes each line at once. */
export function startFlushThread(): void {
  if (thread || !isMainThread || isEnding) return;
  try {
    // Not `require.resolve`, which would have a bundler take the file for a module of the bundle.
    const file = join(__dirname, "flush-thread.js");
    if (!statSync(file, { throwIfNoEntry: false })) return; // We are in a bundle.
    const workerData = { isReady, batches: batches.map(({ shared }) => shared) };
    isReady[0] = 0;
    // The thread inherits none of the program's preloads, and does not touch its standard streams.
    thread = new Worker(file, { workerData, execArgv: [], env: {}, stdout: true, stderr: true });
    thread.on("error", () => (thread = undefined)).unref();
  } catch {
    // Node's permissions forbid threads, or we are in an ES bundle, which has no `__dirname`.
  }
}

export function waitForFlushThread(): void {
  if (thread) Atomics.wait(isReady, 0, 0, LONGEST_START_MS);
}
