// The command `run`. Tracing is the last step before JavaScript is evaluated: hooks/ intercepts each
// file, and trace/ instruments it. Only for a PROGRAM does typescript/ compile the file first.
import { statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { UsageError } from "../usage.js";
import { cacheFolder } from "./cache.js";
import type * as Command from "./command.js";
import { isFile } from "./files.js";
import { parseGlob } from "./globs.js";
import { lazy } from "./lazy.js";
import { unsupportedHost } from "./node-versions.js";
import { HELP, readOptions } from "./options.js";
import { findProgram, startProgram } from "./program.js";
import { hasTerminal } from "./output/progress.js";
import type { RunSettings } from "./settings.js";
import { reportUnmatched } from "./output/unmatched.js";

const command = lazy<typeof Command>(() => require("./command.js"));

export async function run(args: string[]): Promise<void> {
  const options = readOptions(args);
  if (!options) return void process.stdout.write(HELP);
  const problem = unsupportedHost();
  if (problem) throw new UsageError(`${problem}; start it with such a Node`);

  const program = findProgram(options.name);
  const executable = program ?? command().findCommand(options.name);
  const { pid } = process;
  const cache = cacheFolder();
  const settings: RunSettings = {
    ...options.recording,
    pid,
    root: process.cwd(),
    isProgram: !!program,
    globs: options.trace.map(parseGlob),
    out: options.out && createOutput(options.out),
    cache,
    notes: cache && join(cache, `${pid}-${Date.now()}.notes`),
    hasTerminal: hasTerminal(),
  };

  const report = reportUnmatched(settings);
  if (program) startProgram(program, options, settings);
  else await command().runCommand(executable, options, settings, report);
}

function createOutput(name: string): string {
  const file = resolve(name);
  // In `--out main.js input.js`, the user has forgotten the output's name.
  if (/\.[cm]?[jt]sx?$/.test(file) && isFile(file)) {
    throw new UsageError(`--out would overwrite ${name}; name a file such as trace.jsonl`);
  }
  try {
    // To open /dev/stdout anew would empty the file that it is appended to, and a pipe would end.
    const isStream =
      /^\/(dev\/std|dev\/fd\/|proc\/)/.test(file) ||
      statSync(file, { throwIfNoEntry: false })?.isFIFO();
    if (!isStream) writeFileSync(file, "");
    return file;
  } catch (error) {
    throw new UsageError(
      `cannot create ${name} (${(error as NodeJS.ErrnoException).code}); ` +
        "give --out a file in a folder that exists and that you may write to",
    );
  }
}
