// The flush thread, which flushing.ts starts. It writes every batch at a fixed interval, so that a
// program that is killed in the middle of synchronous work loses only its latest lines.
import { parentPort, workerData } from "node:worker_threads";
import { Batch, type SharedBatch } from "./batch.js";

/** Half of the 20 ms of lines that the manual says a killed program may lose, which leaves a margin. */
const FLUSH_MS = 10;

const { isReady, batches: first } = workerData as { isReady: Int32Array; batches: SharedBatch[] };
const batches = first.map((shared) => new Batch(shared));

parentPort?.on("message", (shared: SharedBatch) => batches.push(new Batch(shared)));
setInterval(() => batches.forEach((batch) => batch.flush()), FLUSH_MS);
Atomics.store(isReady, 0, 1);
Atomics.notify(isReady, 0);
