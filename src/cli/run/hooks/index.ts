import Module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { declaredFormat } from "../build/formats.js";
import type { Settings } from "../settings.js";
import { blockingHooks } from "./import.js";
import { hookRequire } from "./require.js";

/** Node has it from 22.15. */
const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

export function hookModules(settings: Settings, program: string | undefined): void {
  if (registerHooks) {
    registerHooks(blockingHooks(settings));
    return hookRequire(settings);
  }
  // Hooks need a thread here, which is slow to start, so CommonJS goes without until it imports.
  let hasThread = false;
  function startThread(): void {
    if (hasThread) return;
    hasThread = true;
    Module.register(pathToFileURL(join(__dirname, "import-thread.js")), { data: settings });
  }
  hookRequire(settings, startThread);
  if (!program || declaredFormat(program) === "module") startThread();
}
