const { execSync, fork, spawn, spawnSync } = require("child_process");
const cluster = require("cluster");
const { once } = require("events");
const { execPath } = process;
async function main() {
  spawnSync(execPath, ["child.js"], { env: { A: "b=c" }, stdio: "inherit" });
  console.log(String(execSync(`"${execPath}" ../child.js`, { cwd: "empty", env: {} })));
  const env = { NODE_OPTIONS: "--no-deprecation" };
  await once(spawn(execPath, ["child.js"], { env, stdio: "inherit" }), "exit");
  console.log(await once(fork("child.js", { execArgv: [], env: {} }), "message"));
  cluster.setupPrimary({ exec: "child.js" });
  console.log((await once(cluster.fork(), "message"))[0]);
  cluster.disconnect();
}
main();
