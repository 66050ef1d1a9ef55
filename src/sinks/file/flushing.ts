// Sees that no line stays in a batch. It is flushed when the program's synchronous work ends, so a
// signal that finds the program idle loses nothing, and no listener makes a busy one unkillable.
// While that work goes on, a thread flushes.
import { syncBuiltinESMExports } from "node:module";
import { isMainThread, Worker } from "node:worker_threads";
import { endWork, startWork } from "../../runtime/calls/overhead.js";
import type { Batch } from "./batch.js";
import { statSync } from "./system.js";
import { THREAD_FILE } from "./thread-file.js";

const LONGEST_START_MS = 1000;

/** Before the program can fake it. */
const { nextTick } = process;

const batches: Batch[] = [];
let thread: Worker | undefined;
/** The thread sets this to 1 once it flushes. Until then, each line is written at once. */
const isReady = new Int32Array(new SharedArrayBuffer(4));
/** Nothing runs after the `exit` listeners, or after a handler of an uncaught error that throws. */
let isEnding = Reflect.get(process, "_exiting") === true;
let isFlushDue = false;

export function flushAll(): void {
  for (const batch of batches) batch.flush();
}

export function flushedWriter(batch: Batch): (line: string) => void {
  if (batches.push(batch) === 1) flushBeforeEndings();
  thread?.postMessage(batch.shared);
  return (line) => {
    batch.add(line);
    if (isEnding || !isReady[0]) return batch.flush();
    if (isFlushDue) return;
    nextTick(flushWhenIdle);
    isFlushDue = true;
  };
}

function flushWhenIdle(): void {
  const start = startWork();
  isFlushDue = false;
  flushAll();
  endWork(start, undefined);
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
    nextTick(() => (isEnding = false));
  });
  // A program that signals itself runs no further statement.
  for (const name of ["kill", "abort"] as const) {
    const apply = (signal: () => unknown, self: unknown, args: unknown[]): unknown => {
      flushAll();
      return Reflect.apply(signal, self, args);
    };
    Reflect.set(process, name, new Proxy(process[name] as () => unknown, { apply }));
  }
  syncBuiltinESMExports();
}

/** A worker has none: it may be terminated at any moment, so it holds no line back. */
export function startFlushThread(): void {
  if (thread || !isMainThread || isEnding) return;
  try {
    statSync(THREAD_FILE);
    const workerData = { isReady, batches: batches.map(({ shared }) => shared) };
    thread = new Worker(THREAD_FILE, {
      workerData,
      execArgv: [],
      env: {},
      stdout: true,
      stderr: true,
    });
    thread.on("error", () => (isReady[0] = 0)).unref();
  } catch {
    // Node's permissions forbid threads, or a bundler has left the file behind.
  }
}

export function waitForFlushThread(): void {
  if (thread) Atomics.wait(isReady, 0, 0, LONGEST_START_MS);
}
