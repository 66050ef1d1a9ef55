// One line logs the first argument of each call to node:fs, and forwards the call.
import { existsSync, readFileSync } from "node:fs";
import { TRACE_CALLS } from "trace.macro";

TRACE_CALLS("node:fs", { through: (call, go) => (console.log(call.name, call.args[0]), go()) });

if (existsSync("package.json")) {
  console.log(JSON.parse(readFileSync("package.json", "utf8")).name);
}
