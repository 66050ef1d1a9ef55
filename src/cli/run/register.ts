// `node --import trace.macro/register PROGRAM`: `run` without its options.
import { cacheFolder } from "./cache.js";
import { install } from "./install.js";
import { unsupportedHost } from "./node-versions.js";
import { hasTerminal } from "./output/progress.js";
import { warn } from "./settings.js";

const problem = unsupportedHost();
if (problem) {
  warn(`${problem}; start it with such a Node`);
  process.exit(2);
}

install({
  pid: process.pid,
  root: process.cwd(),
  isProgram: true,
  globs: [],
  cache: cacheFolder(),
  hasTerminal: hasTerminal(),
});
