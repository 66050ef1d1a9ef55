import { parentPort } from "node:worker_threads";
function work(i) {
  return i;
}
for (let i = 0; i < 1000; i++) work(i);
parentPort.postMessage([process.execArgv, process.env.NODE_OPTIONS]);
for (;;);
