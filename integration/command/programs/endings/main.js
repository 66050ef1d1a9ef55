// Makes more lines than `--out` writes one by one, and then ends in the way that ENDING names.
const { execSync } = require("node:child_process");

function work(i) {
  return i;
}
for (let i = 0; i < 1000; i++) work(i);
// Time for the flush thread to start, after which lines are held back.
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
for (let i = 0; i < 1000; i++) work(i);

function signal(name) {
  execSync(`kill -${name} ${process.pid}`);
  setInterval(Date, 1000);
}

switch (process.env.ENDING) {
  case "exit":
    process.exit(4);
    break;
  case "throw":
    throw new Error("end");
  case "kill":
    process.kill(process.pid);
    console.log("alive");
    break;
  case "busy":
    signal("INT");
    for (;;);
  case "idle":
    signal("TERM");
    break;
  case "handled":
    process.once("SIGINT", () => setTimeout(() => process.exit(5), 200));
    signal("INT");
    break;
  case "killAgain":
    process.on("SIGTERM", function last() {
      console.log(process.listenerCount("SIGTERM"));
      process.off("SIGTERM", last).kill(process.pid);
      console.log("alive");
    });
    signal("TERM");
}
