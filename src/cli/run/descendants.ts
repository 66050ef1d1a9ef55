// Has each worker and each child Node process load preload.ts. The request is added as they start,
// so the program's own `env` and `execArgv` stay as they are, and it may give them others.
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import threads, { type WorkerOptions } from "node:worker_threads";
import { isOwn } from "./globs.js";
import { type Settings, SETTINGS_KEY } from "./settings.js";

type Environment = NodeJS.ProcessEnv;

const PRELOAD = join(__dirname, "preload.js");
const OPTION = `--require "${PRELOAD.replace(/["\\]/g, "\\$&")}"`;

export function passOn(settings: Settings): void {
  const variables = ({ NODE_OPTIONS }: Environment): Environment => ({
    NODE_OPTIONS: NODE_OPTIONS?.includes(OPTION)
      ? NODE_OPTIONS
      : [OPTION, NODE_OPTIONS].filter(Boolean).join(" "),
    [SETTINGS_KEY]: JSON.stringify(settings),
  });
  reachChildren(variables);
  reachBlockingChildren(variables);
  reachWorkers(variables);
  threads.setEnvironmentData(SETTINGS_KEY, settings);
  syncBuiltinESMExports();
}

/** In a descendant: gives the settings, and takes what brought them out of the program's sight. */
export function takeSettings(): Settings | undefined {
  const { env, execArgv } = process;
  const text = env[SETTINGS_KEY];
  delete env[SETTINGS_KEY];
  if (env.NODE_OPTIONS === OPTION) delete env.NODE_OPTIONS;
  else if (env.NODE_OPTIONS) env.NODE_OPTIONS = env.NODE_OPTIONS.replace(`${OPTION} `, "");
  if (execArgv.at(-1) === PRELOAD) execArgv.splice(-2);
  return (text ? JSON.parse(text) : threads.getEnvironmentData(SETTINGS_KEY)) as Settings;
}

/** `spawn`, `exec`, `execFile`, `fork` and `cluster` all end in this method. */
function reachChildren(variables: (env: Environment) => Environment): void {
  const prototype = childProcess.ChildProcess.prototype as unknown as {
    spawn(options: { envPairs?: string[] }): unknown;
  };
  const { spawn } = prototype;
  prototype.spawn = function (options) {
    const pairs = options.envPairs?.map((pair) => pair.split(/(?<=.)=(.*)/s, 2)) ?? [];
    const env = Object.fromEntries(pairs) as Environment;
    const entries = Object.entries({ ...env, ...variables(env) });
    return spawn.call(this, { ...options, envPairs: entries.map((entry) => entry.join("=")) });
  };
}

function reachBlockingChildren(variables: (env: Environment) => Environment): void {
  for (const name of ["spawnSync", "execFileSync", "execSync"] as const) {
    const apply = (start: () => unknown, self: unknown, args: unknown[]): unknown => {
      // The options follow the command, or its arguments if there is a place for them.
      const index = name !== "execSync" && (Array.isArray(args[1]) || args[1] == null) ? 2 : 1;
      const options = (args[index] ?? {}) as { env?: Environment };
      if (typeof options === "object") {
        const env: Environment = {};
        const given = options.env || process.env;
        for (const key in given) env[key] = given[key]; // Node takes inherited ones too.
        args[index] = { ...options, env: { ...env, ...variables(env) } };
      }
      return Reflect.apply(start, self, args);
    };
    Object.assign(childProcess, {
      [name]: new Proxy(childProcess[name] as () => unknown, { apply }),
    });
  }
}

function reachWorkers(variables: (env: Environment) => Environment): void {
  function withPreload(options: WorkerOptions = {}): WorkerOptions {
    const { env, execArgv = process.execArgv } = options;
    if (typeof env === "symbol") {
      return { ...options, execArgv: [...execArgv, "--require", PRELOAD] };
    }
    const given = env ?? process.env;
    return { ...options, env: { ...given, ...variables(given) } };
  }
  const Worker = new Proxy(threads.Worker, {
    construct(target, [file, options]: [string | URL, WorkerOptions?], subclass): object {
      try {
        if (!isOwn(String(file))) {
          return Reflect.construct(target, [file, withPreload(options)], subclass) as object;
        }
      } catch (error) {
        // One of the process's options is not allowed to a worker. It runs untraced.
        if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_INVALID_EXEC_ARGV") throw error;
      }
      return Reflect.construct(target, [file, options], subclass) as object;
    },
  });
  Object.assign(threads, { Worker });
}
