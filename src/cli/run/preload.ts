// What a child process or a worker loads first: see descendants/. That may be any version of Node, so
// this file has no new syntax, and loads nothing until it knows that it can.
function skip(reason: string): void {
  process.stderr.write(`trace.macro: process ${process.pid} runs untraced: ${reason}\n`);
}

if (parseInt(process.versions.node) < 20) {
  skip(`this is Node ${process.versions.node}, and run needs 20.6 or later`);
} else if ("permission" in process && process.permission) skip("it has Node's --permission");
else require("./descendant.js");

export {};
