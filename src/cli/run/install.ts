import { isMainThread, parentPort } from "node:worker_threads";
import { passOn } from "./descendants.js";
import { hookModules } from "./hooks/index.js";
import { directOutput } from "./destination.js";
import type { Settings } from "./settings.js";

const INSTALLED = Symbol.for("trace.macro.run");

/** Makes this thread part of a run. `program` is the file that it is about to start, if known. */
export function install(settings: Settings, program?: string): void {
  // Node repeats `--require` in the thread that it keeps for hooks.
  const isForHooks = !isMainThread && !parentPort;
  if (isForHooks || INSTALLED in globalThis) return;
  Object.defineProperty(globalThis, INSTALLED, { value: true });

  process.setSourceMapsEnabled(true);
  directOutput(settings);
  hookModules(settings, program);
  passOn(settings);
}
