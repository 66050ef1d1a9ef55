// Has each worker thread load preload.ts.
import { syncBuiltinESMExports } from "node:module";
import threads, { type WorkerOptions } from "node:worker_threads";
import { isInThisPackage } from "../globs.js";
import type { RunSettings } from "../settings.js";
import { PRELOAD, SETTINGS_KEY, withPreload } from "./preloading.js";

export function injectIntoWorkers(settings: RunSettings): void {
  const Worker = new Proxy(threads.Worker, {
    construct(target, [file, given = {}]: [string | URL, WorkerOptions?], subclass): object {
      const start = (options: WorkerOptions): object =>
        Reflect.construct(target, [file, options], subclass) as object;
      if (isInThisPackage(String(file))) return start(given);
      threads.setEnvironmentData(SETTINGS_KEY, settings);
      return startWithPreload(start, given, settings);
    },
  });
  Object.assign(threads, { Worker });
  syncBuiltinESMExports();
}

/**
 * A worker inherits options that only a process can have, such as `--use-openssl-ca`, but refuses
 * them in an explicit `env` or `execArgv`. So we try `env`, then `execArgv`, and last go without.
 * https://nodejs.org/api/worker_threads.html#new-workerfilename-options
 */
function startWithPreload(
  start: (options: WorkerOptions) => object,
  given: WorkerOptions,
  settings: RunSettings,
): object {
  const { env = process.env, execArgv } = given;
  let refusal = "";
  function attempt(options: WorkerOptions): object | undefined {
    try {
      return start({ ...given, ...options });
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== "ERR_WORKER_INVALID_EXEC_ARGV") throw error;
      refusal = message;
      return undefined;
    }
  }
  const throughFlags = (): object | undefined => {
    const flags = execArgv ?? process.execArgv.filter((flag) => !refusal.includes(flag));
    return attempt({ execArgv: ["--require", PRELOAD, ...flags] });
  };
  const throughEnv = typeof env !== "symbol" && attempt({ env: withPreload(env, settings) });
  // The second `throughFlags` leaves out the inherited flags that the first one's `refusal` names.
  return throughEnv || (throughFlags() ?? throughFlags() ?? start(given));
}
