// Sees that no line stays in a batch. A thread does the flushing, since the program's own may be
// busy for good and its timers may be fake.
import { join } from "node:path";
import threads from "node:worker_threads";
import type { Batch, SharedBatch } from "./batch.js";

export type Request = { batch: SharedBatch } | { signals: NodeJS.Signals[] };

const batches: Batch[] = [];
let thread: threads.Worker | undefined;

/** A worker may be terminated at any moment, and nothing runs after the `exit` listeners. */
let isHolding = threads.isMainThread && !(process as { _exiting?: boolean })._exiting;

/** How many requests for signals the thread has met. */
const answered = new Int32Array(new SharedArrayBuffer(4));
let asked = 0;

/** 1 while the program has the terminal in raw mode. */
const isRaw = new Int32Array(new SharedArrayBuffer(4));
const cells = { answered, isRaw };
export type Cells = typeof cells;

export function noteRawMode(mode: boolean): void {
  Atomics.store(isRaw, 0, Number(mode));
}

export const mayHoldLines = (): boolean => isHolding;

export function keep(batch: Batch): void {
  if (!isHolding) return;
  if (batches.push(batch) === 1) start();
  send({ batch: batch.shared });
}

/**
 * Has the thread catch these signals and no others. It flushes, then lets the signal kill. Once it
 * has started, the change is in force when this returns.
 */
export function catchSignals(signals: NodeJS.Signals[]): void {
  flushAll();
  send({ signals });
  if (Atomics.load(answered, 0) > 0) Atomics.wait(answered, 0, asked, 1000);
  asked++;
}

export const catchesSignals = (): boolean => asked > 0 && Atomics.load(answered, 0) === asked;

const send = (request: Request): void => thread?.postMessage(request);
const flushAll = (): void => batches.forEach((batch) => batch.flush());

function stopHolding(): void {
  isHolding = false;
  flushAll();
}

function start(): void {
  process.prependListener("exit", stopHolding);
  // There is no `exit` event if the program's handler of this error throws too.
  process.on("uncaughtExceptionMonitor", flushAll);
  try {
    thread = new threads.Worker(join(__dirname, "keeper-thread.js"), {
      workerData: cells,
      execArgv: ["--expose-internals"],
      env: {},
      stdout: true,
      stderr: true,
    });
    thread.on("error", stopHolding).unref();
  } catch {
    stopHolding(); // Node's permissions forbid threads, or a bundler has left the file behind.
  }
}
