// Hooks each way in which Node evaluates a file: `require`, `import` and `node:vm`.
import Module, { syncBuiltinESMExports } from "node:module";
import { pathToFileURL } from "node:url";
import { declaredFormat } from "../formats.js";
import {
  allowsMissingSource,
  hasOption,
  importsEntryPoint,
  LOADER_OPTION,
  usesSyncHooks,
} from "../node-versions.js";
import { loaderBuildTime, timeAsBuild } from "../output/build-time.js";
import type { RunSettings } from "../settings.js";
import { inThreadHooks } from "./in-thread.js";
import type { LoaderThreadData } from "../loader-thread.js";
import { hookRequire } from "./require.js";
import { hookVm } from "./vm.js";

type Register = (...args: unknown[]) => unknown;
type RegisteredHooks = { deregister(): void };

/**
 * `program` is the file that this thread is about to start, if known. Returns a function to call after
 * a change to `settings`, since the loader thread has only a copy of them.
 */
export function hookModules(settings: RunSettings, program: string | undefined): () => void {
  const { register, registerHooks } = Module as unknown as Record<
    "register" | "registerHooks",
    Register
  >;
  let isSync = usesSyncHooks(settings);
  let syncHooks: RegisteredHooks | undefined;
  let hasLoaderThread = false;

  function registerImportHooks(): void {
    syncHooks?.deregister();
    syncHooks = isSync ? (registerHooks(inThreadHooks(settings)) as RegisteredHooks) : undefined;
    if (isSync) return;
    hasLoaderThread = true;
    const data: LoaderThreadData = { settings, loaderBuildTime };
    timeAsBuild(() => register(pathToFileURL(require.resolve("../loader-entry.mjs")), { data }));
  }

  // The hooks that were registered last see the final code, so ours are registered again after any tool's.
  afterEachCall("registerHooks", () => isSync && registerImportHooks());
  afterEachCall("register", () => {
    isSync &&= allowsMissingSource;
    if (!isSync) registerImportHooks();
  });

  // The loader thread is slow to start, so a CommonJS program goes without it until some file may import.
  hookRequire(settings, {
    usesLoaderThread: () => !isSync,
    ensureRegistered() {
      if (!isSync && !hasLoaderThread) registerImportHooks();
    },
  });
  if (isSync || !program || declaredFormat(program) === "module" || importsEntryPoint()) {
    registerImportHooks();
  }
  hookVm(settings);
  syncBuiltinESMExports();
  return registerImportHooks;
}

function afterEachCall(name: "register" | "registerHooks", after: () => unknown): void {
  const original = Reflect.get(Module, name) as Register | undefined;
  if (!original) return;
  function apply(target: Register, self: unknown, args: unknown[]): unknown {
    const result = Reflect.apply(target, self, args);
    after();
    return result;
  }
  Reflect.set(Module, name, new Proxy(original, { apply }));
}

/**
 * Call this in the loader thread, where Node runs each `--require` a second time. Unless the command
 * has a `--loader`, it was we who started that thread, so the command's own preloads are skipped there.
 */
export function skipLaterPreloads(): void {
  if (usesSyncHooks({ isProgram: false }) || hasOption(LOADER_OPTION)) return;
  const loader = Module as unknown as { _load(name: string, parent?: Module): unknown };
  loader._load = new Proxy(loader._load, {
    apply(load, self, args: Parameters<typeof loader._load>): unknown {
      const [, parent] = args;
      return parent?.id === "internal/preload" ? undefined : Reflect.apply(load, self, args);
    },
  });
}
