import { isMainThread, parentPort } from "node:worker_threads";
import { injectIntoChildren } from "./descendants/children.js";
import { injectIntoWorkers } from "./descendants/workers.js";
import { hookModules } from "./hooks/index.js";
import { attachRuntime, type Writer } from "./output/destination.js";
import { note } from "./output/notes.js";
import { exposeRuntime } from "./realms.js";
import type { RunSettings } from "./settings.js";

/** The global that marks a thread as installed. Its value is that thread's `becomeProgram`. */
const INSTALLED = Symbol.for("trace.macro.run");

/** Whether this is the thread in which Node runs the hooks of `module.register`, and each `--require` again. */
export const isLoaderThread = !isMainThread && !parentPort;

/** What only the thread of `run` itself has: the PROGRAM's file, and the writer if `--out` is a stream. */
interface OwnThread {
  program?: string;
  write?: Writer | undefined;
}

/** Makes this thread part of a run. */
export function install(settings: RunSettings, { program, write }: OwnThread = {}): void {
  if (isLoaderThread) return;
  if (INSTALLED in globalThis) {
    // This is `trace.macro/register`, in a process that `run` has started.
    const installed: unknown = Reflect.get(globalThis, INSTALLED);
    if (typeof installed === "function") installed();
    return;
  }
  if (settings.isProgram) process.setSourceMapsEnabled(true);
  exposeRuntime(attachRuntime(settings, write));
  const refreshHooks = hookModules(settings, program);
  injectIntoChildren(settings);
  injectIntoWorkers(settings);
  note(settings, "started");

  /** Has a COMMAND's thread compile TypeScript and resolve imports, as a PROGRAM's does. */
  function becomeProgram(): void {
    if (settings.isProgram) return;
    settings.isProgram = true;
    process.setSourceMapsEnabled(true);
    refreshHooks();
  }
  Object.defineProperty(globalThis, INSTALLED, { value: becomeProgram });
}
