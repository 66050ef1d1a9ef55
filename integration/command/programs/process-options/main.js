const { spawnSync } = require("child_process");
const { isMainThread, Worker } = require("worker_threads");
function work() {
  console.log(process.env.NODE_OPTIONS);
}
if (!isMainThread) work();
else
  new Worker(__filename).on("exit", () => {
    if (process.argv[2])
      spawnSync(process.execPath, ["--max-old-space-size=99", __filename], { stdio: "inherit" });
  });
