import { isMainThread, Worker } from "node:worker_threads";
import { TRACE } from "trace.macro";

TRACE(isMainThread);
if (isMainThread) new Worker(new URL(import.meta.url));
