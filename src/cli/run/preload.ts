// What a child process or a worker loads first. See descendants/.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { takeSettings } from "./descendants/injection.js";
import { isFile } from "./files.js";
import { skipLaterPreloads } from "./hooks/index.js";
import { install, isLoaderThread } from "./install.js";
import { unsupportedHost } from "./node-versions.js";
import { warn } from "./settings.js";

const settings = takeSettings();
const problem = unsupportedHost();
const [, program = "", command] = process.argv;

// A `run` inside a run has settings of its own.
const isRun =
  command === "run" && isFile(program) && realpathSync(program) === join(__dirname, "../main.js");

if (problem) warn(`process ${process.pid} runs untraced: ${problem}`);
else if (isLoaderThread) skipLaterPreloads();
else if (settings && !isRun) install(settings);
