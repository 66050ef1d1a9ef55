// Wraps the functions that start a child process, so that each Node among the descendants loads preload.ts.
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";
import { flushAll } from "../../../sinks/file/flushing.js";
import type { RunSettings } from "../settings.js";
import { planLaunch } from "./launch.js";
import type { Environment } from "./preloading.js";

export function injectIntoChildren(settings: RunSettings): void {
  wrapSpawn(settings);
  for (const name of ["spawnSync", "execFileSync", "execSync"] as const) wrapSync(name, settings);
  syncBuiltinESMExports();
}

/** `spawn`, `exec`, `execFile`, `fork` and `cluster` all end in this method. */
function wrapSpawn(settings: RunSettings): void {
  const prototype = childProcess.ChildProcess.prototype as unknown as {
    spawnargs: string[];
    spawn(options: { file: string; args?: string[]; envPairs?: string[] }): unknown;
  };
  const { spawn } = prototype;
  prototype.spawn = function (options) {
    flushAll(); // Our lines so far come before the child's.
    const { file, args = [], envPairs = [] } = options;
    const [argv0 = file, ...rest] = args;
    const env = Object.fromEntries(
      envPairs.map((pair) => pair.split(/(?<=.)=(.*)/s, 2)),
    ) as Environment;
    const launch = planLaunch({ words: [file, ...rest.map(String)], env }, settings);
    if (!launch) return spawn.call(this, options);
    try {
      return spawn.call(this, {
        ...options,
        args: [argv0, ...launch.words.slice(1)],
        envPairs: Object.entries(launch.env).map((entry) => entry.join("=")),
      });
    } finally {
      this.spawnargs = args; // The program may read them, also from an error.
    }
  };
}

function wrapSync(name: "spawnSync" | "execFileSync" | "execSync", settings: RunSettings): void {
  function apply(start: () => unknown, self: unknown, given: unknown[]): unknown {
    flushAll();
    const [command, second] = given;
    const takesArgs = name !== "execSync" && (Array.isArray(second) || second == null);
    const args = takesArgs && Array.isArray(second) ? second.map(String) : [];
    const options = (given[takesArgs ? 2 : 1] ?? {}) as childProcess.SpawnSyncOptions;
    // If the arguments are wrong, Node says how.
    if (typeof command !== "string" || typeof options !== "object") {
      return Reflect.apply(start, self, given);
    }

    const shell = options.shell || name === "execSync";
    const line = [command, ...args].join(" ");
    const words = shell ? [shell === true ? DEFAULT_SHELL : shell, "-c", line] : [command, ...args];
    const launch = planLaunch({ words, env: environmentOf(options) }, settings);
    if (!launch) return Reflect.apply(start, self, given);

    // An unchanged line goes on in its pieces, of which Node 24 warns (DEP0190).
    const shellWords = launch.words[2] === line ? [command, ...args] : launch.words.slice(2);
    const planned = shell ? shellWords : launch.words;
    const rest = name === "execSync" ? [] : [planned.slice(1)];
    try {
      return Reflect.apply(start, self, [planned[0], ...rest, { ...options, env: launch.env }]);
    } catch (error) {
      throw withOwnLine(error as Error, planned.join(" "), line);
    }
  }
  Object.assign(childProcess, {
    [name]: new Proxy(childProcess[name] as () => unknown, { apply }),
  });
}

const DEFAULT_SHELL = process.platform === "win32" ? "cmd.exe" : "/bin/sh";

function environmentOf(options: childProcess.SpawnSyncOptions): Environment {
  const env: Environment = {};
  const source = options.env || process.env;
  for (const key in source) env[key] = source[key]; // Node takes inherited properties too.
  return env;
}

/** The error for a command that has failed quotes the command, which is to be the program's own. */
function withOwnLine(error: Error, planned: string, own: string): Error {
  if (planned === own) return error;
  error.stack = error.stack?.replace(planned, () => own);
  error.message = error.message.replace(planned, () => own);
  return error;
}
