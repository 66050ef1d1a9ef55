// Makes a child process or a worker part of the run. preload.ts loads this file.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { OPTIONS_FILE } from "./descendants/node-options.js";
import { PRELOAD_OPTION, takeSettings } from "./descendants/preloading.js";
import { isFile, readIfThere } from "./files.js";
import { skipLaterPreloads } from "./hooks/index.js";
import { install, isLoaderThread } from "./install.js";
import { unsupportedHost } from "./node-versions.js";
import { warn } from "./settings.js";

/** For a Node that launch.ts did not see, as in a script, and whose `NODE_OPTIONS` only we have set. */
function warnOfIgnoredOptions(): void {
  const { execArgv } = process;
  execArgv.forEach((option, index) => {
    if (!OPTIONS_FILE.test(option)) return;
    const given = /=(.*)/s.exec(option)?.[1] ?? execArgv[index + 1] ?? "";
    const file = option.includes("default-config") ? "node.config.json" : given;
    if (!/^\s*(export\s+)?NODE_OPTIONS\s*=|"nodeOptions"/m.test(readIfThere(file) ?? "")) return;
    warn(
      `process ${process.pid} runs without the options for Node in ${file}, since run has set ` +
        "NODE_OPTIONS. Put them in that variable, or start node from run or from a script with no subshell, $(…) or comment.",
    );
  });
}

if (isMainThread && process.env.NODE_OPTIONS === PRELOAD_OPTION) warnOfIgnoredOptions();
const settings = takeSettings();
const problem = unsupportedHost();
const [, program = "", command] = process.argv;

// A `run` inside a run has settings of its own.
const isRun =
  command === "run" && isFile(program) && realpathSync(program) === join(__dirname, "../main.js");

if (problem) warn(`process ${process.pid} runs untraced: ${problem}`);
else if (isLoaderThread) skipLaterPreloads();
else if (settings && !isRun) install(settings);
