// Hooks each way in which Node evaluates code: `require`, `import` and `vm`.
import Module, { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { declaredFormat } from "../formats.js";
import { hasOption, importsEntryPoint, usesSyncHooks } from "../node-versions.js";
import { asOverhead, loaderTime } from "../output/build-time.js";
import { RUN_FOLDER, type RunSettings } from "../settings.js";
import type { ThreadData } from "../async-hooks.js";
import { syncHooks } from "./import.js";
import { hookRequire } from "./require.js";
import { hookVm } from "./vm.js";

type Register = (...args: unknown[]) => unknown;

/** Gives a function to call when the settings have changed. */
export function hookModules(settings: RunSettings, program: string | undefined): () => void {
  const isSync = usesSyncHooks(settings.isProgram);
  const name = isSync ? "registerHooks" : "register";
  const register = Reflect.get(Module, name) as Register;
  let isRegistered = false;
  function registerOurs(): void {
    isRegistered = true;
    if (isSync) register(syncHooks(settings));
    else asOverhead(startThread);
  }
  function startThread(): void {
    const data: ThreadData = { settings, loaderTime: loaderTime() };
    register(pathToFileURL(join(RUN_FOLDER, "import-thread.js")), { data });
  }

  // The hooks that were registered last see the final code, so ours follow those of any tool.
  const apply = (target: Register, self: unknown, args: unknown[]): unknown => {
    const result = Reflect.apply(target, self, args);
    registerOurs();
    return result;
  };
  Reflect.set(Module, name, new Proxy(register, { apply }));

  // A thread for hooks is slow to start, so a CommonJS program goes without until it imports.
  hookRequire(settings, isSync ? undefined : () => isRegistered || registerOurs());
  if (isSync || !program || declaredFormat(program) === "module" || importsEntryPoint()) {
    registerOurs();
  }
  hookVm(settings);
  syncBuiltinESMExports();
  return registerOurs;
}

/**
 * In the thread for hooks, Node runs each `--require` a second time. Unless the command has loaders
 * of its own, that thread is there only for us, and the command's preloads are to run once.
 */
export function skipLaterPreloads(): void {
  if (usesSyncHooks(false) || hasOption(/--(experimental-)?loader\b/)) return;
  const loader = Module as unknown as { _load(name: string, parent?: Module): unknown };
  const apply = (
    load: typeof loader._load,
    self: unknown,
    args: Parameters<typeof load>,
  ): unknown => (args[1]?.id === "internal/preload" ? undefined : Reflect.apply(load, self, args));
  loader._load = new Proxy(loader._load, { apply });
}
