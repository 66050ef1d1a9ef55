// Has each child process that is Node, or that starts one, load preload.ts.
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import util from "node:util";
import { flushAll } from "../../../sinks/file/flushing.js";
import { readIfThere } from "../files.js";
import { PERMISSION_OPTION } from "../node-versions.js";
import type { RunSettings } from "../settings.js";
import { note } from "../output/notes.js";
import { type Environment, PRELOAD_OPTION, withPreload } from "./injection.js";

interface Launch {
  /** The command and its arguments, one of which may be a whole line for a shell. */
  words: string[];
  env: Environment;
  cwd?: string | URL | undefined;
}

export function injectIntoChildren(settings: RunSettings): void {
  wrapSpawn(settings);
  wrapSpawnSync(settings);
  syncBuiltinESMExports();
}

function inject(launch: Launch, settings: RunSettings): Launch {
  const { words, env } = launch;
  flushAll(); // Our lines so far come before the child's.
  // Node's permission model would refuse to read our files, and we must not widen what it allows.
  if (PERMISSION_OPTION.test([...words, env.NODE_OPTIONS].join(" "))) {
    note(settings, "permission");
    return launch;
  }
  const NODE_OPTIONS = env.NODE_OPTIONS ?? optionsInEnvFiles(launch);
  return { words, env: withPreload({ ...env, NODE_OPTIONS }, settings) };
}

/** Node ignores the `NODE_OPTIONS` in an `--env-file` if the variable is set already, and we set it. */
function optionsInEnvFiles({ words, cwd = "" }: Launch): string | undefined {
  const flags = /--env-file(?:-if-exists)?[= \0](?:["']([^"']+)|([^\0]+(?=\0)|\S+))/g;
  let options: string | undefined;
  for (const [, quoted, bare] of words.join("\0").matchAll(flags)) {
    const folder = typeof cwd === "string" ? cwd : fileURLToPath(cwd);
    const text = readIfThere(resolve(folder, quoted ?? bare ?? "")) ?? "";
    options = (util.parseEnv(text) as Environment).NODE_OPTIONS ?? options;
  }
  return options;
}

/** Where a shell's line, such as a script of npm's, sets the variable and so would drop our option. */
const ASSIGNMENT = /(?:^|[;&|(\n]|\b(?:env|export) )\s*(?:\w+=\S* +)*NODE_OPTIONS=/g;

/** `NODE_OPTIONS=--a jest` becomes `NODE_OPTIONS='--require "preload.js" '--a jest`. */
function keepPreloadIn(line: string): string {
  if (process.platform === "win32") return line;
  return line.replace(
    ASSIGNMENT,
    (start) => `${start}'${PRELOAD_OPTION.replaceAll("'", "'\\''")} '`,
  );
}

const isShellLine = (words: string[], index: number): boolean =>
  words[index - 1] === "-c" && /sh$/.test(words[0] ?? "");

const withShellLinesKept = (words: string[]): string[] =>
  words.map((word, index) => (isShellLine(words, index) ? keepPreloadIn(word) : word));

/** `spawn`, `exec`, `execFile`, `fork` and `cluster` all end in this method. */
function wrapSpawn(settings: RunSettings): void {
  const prototype = childProcess.ChildProcess.prototype as unknown as {
    spawn(options: { args?: string[]; envPairs?: string[]; cwd?: string }): unknown;
  };
  const { spawn } = prototype;
  prototype.spawn = function (options) {
    const { args: words = [], envPairs = [], cwd } = options;
    const pairs = envPairs.map((pair) => pair.split(/(?<=.)=(.*)/s, 2));
    const given = { words, env: Object.fromEntries(pairs) as Environment, cwd };
    const launch = inject(given, settings);
    if (launch === given) return spawn.call(this, options);
    const injected = Object.entries(launch.env).map((entry) => entry.join("="));
    return spawn.call(this, { ...options, args: withShellLinesKept(words), envPairs: injected });
  };
}

function wrapSpawnSync(settings: RunSettings): void {
  for (const name of ["spawnSync", "execFileSync", "execSync"] as const) {
    const apply = (start: () => unknown, self: unknown, args: unknown[]): unknown => {
      // The options follow the command, or its arguments if there is a place for them.
      const index = name !== "execSync" && (Array.isArray(args[1]) || args[1] == null) ? 2 : 1;
      const options = (args[index] ?? {}) as childProcess.SpawnSyncOptions;
      if (typeof options !== "object" || typeof args[0] !== "string") {
        return Reflect.apply(start, self, args); // The arguments are wrong, and Node says how.
      }
      const env: Environment = {};
      const source = options.env || process.env;
      for (const key in source) env[key] = source[key]; // Node takes inherited properties too.
      const words = [args[0], ...(Array.isArray(args[1]) ? args[1].map(String) : [])];
      const given = { words, env, cwd: options.cwd ?? undefined };
      const launch = inject(given, settings);
      if (launch !== given) {
        args[index] = { ...options, env: launch.env };
        if (name === "execSync" || options.shell) args[0] = keepPreloadIn(args[0]);
        else if (Array.isArray(args[1])) args[1] = withShellLinesKept(words).slice(1);
      }
      return Reflect.apply(start, self, args);
    };
    Object.assign(childProcess, {
      [name]: new Proxy(childProcess[name] as () => unknown, { apply }),
    });
  }
}
