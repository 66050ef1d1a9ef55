import { fork } from "node:child_process";
import { Worker } from "node:worker_threads";
new Worker("./job.ts").on("exit", () => fork("./job.js"));
