// What a child process or a worker loads first. See descendants.ts.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { takeSettings } from "./descendants.js";
import { isFile } from "./files.js";
import { install } from "./install.js";

const settings = takeSettings();
const [, program = "", command] = process.argv;

// A `run` inside a run has settings of its own.
const isRun =
  command === "run" && isFile(program) && realpathSync(program) === join(__dirname, "../main.js");

if (settings && !isRun) install(settings);
