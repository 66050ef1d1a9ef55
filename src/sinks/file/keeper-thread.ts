// The other end of keeper.ts.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { Batch } from "./batch.js";
import type { Cells, Request } from "./keeper.js";

const FLUSH_MS = 20;

const { answered, isRaw } = workerData as Cells;
const batches: Batch[] = [];
const hearsSignals = enableSignals();
let caught: NodeJS.Signals[] = [];

setInterval(flushAll, FLUSH_MS);

parentPort?.on("message", (request: Request) => {
  if ("batch" in request) {
    batches.push(new Batch(request.batch));
  } else if (hearsSignals) {
    listenTo(request.signals);
    Atomics.add(answered, 0, 1);
    Atomics.notify(answered, 0);
  }
});

function flushAll(): void {
  for (const batch of batches) batch.flush();
}

function listenTo(signals: NodeJS.Signals[]): void {
  for (const signal of signals) if (!caught.includes(signal)) process.on(signal, die);
  for (const signal of caught) if (!signals.includes(signal)) process.off(signal, die);
  caught = signals;
}

function die(signal: NodeJS.Signals): void {
  listenTo([]);
  flushAll();
  if (Atomics.load(isRaw, 0)) {
    const modes = ["icanon", "echo", "isig", "iexten", "icrnl", "ixon"];
    spawnSync("stty", modes, { stdio: [0, "ignore", "ignore"] });
  }
  process.kill(process.pid, signal);
}

/**
 * Node gives signals to the main thread alone, where a listener would make a busy program
 * unkillable. This makes the same two connections here. On a Node that lacks them, no request for
 * signals is answered, and whoever asked writes each line at once.
 */
function enableSignals(): boolean {
  try {
    const signals = createRequire(__filename)("internal/process/signal") as Record<
      "startListeningIfSignal" | "stopListeningIfSignal",
      () => void
    >;
    process.on("newListener", signals.startListeningIfSignal);
    process.on("removeListener", signals.stopListeningIfSignal);
    return true;
  } catch {
    return false;
  }
}
