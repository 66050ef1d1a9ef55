import { once } from "node:events";
import { SHARE_ENV, Worker } from "node:worker_threads";
async function start(options) {
  const worker = new Worker(new URL("./worker.mjs", import.meta.url), options);
  console.log(await once(worker, "message"), worker instanceof Worker);
  await worker.terminate();
}
for (const options of [undefined, { env: {}, execArgv: [] }, { env: SHARE_ENV }])
  await start(options);
