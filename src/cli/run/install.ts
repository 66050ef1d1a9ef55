import { isMainThread, parentPort } from "node:worker_threads";
import { injectIntoChildren } from "./descendants/children.js";
import { injectIntoWorkers } from "./descendants/workers.js";
import { directOutput } from "./output/destination.js";
import { hookModules } from "./hooks/index.js";
import { exposeRuntime } from "./realms.js";
import type { RunSettings } from "./settings.js";
import { noteIdleness } from "./output/unmatched.js";

/** Holds the function that makes a COMMAND's thread compile TypeScript after all. */
const INSTALLED = Symbol.for("trace.macro.run");

/** Node repeats each `--require` in the thread that it keeps for hooks. */
export const isHooksThread = !isMainThread && !parentPort;

/** Makes this thread part of a run. `program` is the file that it is about to start, if known. */
export function install(settings: RunSettings, program?: string): void {
  if (isHooksThread) return;
  if (INSTALLED in globalThis) {
    // `trace.macro/register`, in a process that `run` has started.
    const becomeProgram: unknown = Reflect.get(globalThis, INSTALLED);
    if (typeof becomeProgram === "function") becomeProgram();
    return;
  }
  if (settings.isProgram) process.setSourceMapsEnabled(true);
  directOutput(settings);
  exposeRuntime(settings);
  const refreshHooks = hookModules(settings, program);
  injectIntoChildren(settings);
  injectIntoWorkers(settings);
  noteIdleness(settings);

  Object.defineProperty(globalThis, INSTALLED, {
    value() {
      if (settings.isProgram) return;
      settings.isProgram = true;
      process.setSourceMapsEnabled(true);
      refreshHooks();
    },
  });
}
