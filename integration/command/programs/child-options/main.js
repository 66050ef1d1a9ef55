const { execFileSync, execSync } = require("child_process");
const options = { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] };
const node = (...args) => console.log(execFileSync(process.execPath, args, options));
const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "-" : "-experimental-";
node(`-${flag}permission`, `--allow-fs-read=${__dirname}`, "child.js");
node("--env-file", ".env", "child.js");
node("--require", "./preload.js", "child.js");
console.log(execSync(`NODE_OPTIONS=--stack-trace-limit=4 "${process.execPath}" child.js`, options));
