// Gives traced code its runtime. Jest evaluates tests in `vm` contexts, each with its own globals.
import type * as Caller from "../../runtime/caller/index.js";
import type * as Runtime from "../../runtime/index.js";
import { state } from "../../runtime/state.js";
import { lazy } from "./lazy.js";
import { RUNTIME_GLOBAL, type RunSettings } from "./settings.js";

export const runtime = lazy<typeof Runtime>("../../runtime/index.js");
const caller = lazy<typeof Caller>("../../runtime/caller/index.js");

/** What the copies of the runtime in one thread share. */
const SHARED = [Symbol.for("trace.macro"), Symbol.for("trace.macro/pending")];

/** The options that `run` itself has set. */
let ownOptions = state.options;

export function exposeRuntime({ globs }: RunSettings): void {
  ownOptions = state.options;
  // Before the program can fake the clocks or the file system.
  if (globs.length) return defineHelpers();
  Object.defineProperty(globalThis, RUNTIME_GLOBAL, {
    configurable: true,
    get: () => (defineHelpers(), Reflect.get(globalThis, RUNTIME_GLOBAL)),
  });
}

function defineHelpers(): void {
  const value = { ...runtime() };
  for (const name of ["arrived", "caller", "identify"] as const) {
    Object.defineProperty(value, name, { get: () => caller()[name] });
  }
  Object.defineProperty(globalThis, RUNTIME_GLOBAL, { value, configurable: false });
}

const contexts = new WeakSet<object>();

/** A context gets this thread's runtime, and a copy that it loads itself gets the same state. */
export function exposeRuntimeIn(context: object): void {
  if (contexts.has(context)) return;
  contexts.add(context);
  for (const key of [RUNTIME_GLOBAL, ...SHARED]) {
    // A getter, since Jest 30 empties the values of a context's globals when its tests are over.
    const get = (): unknown => Reflect.get(globalThis, key);
    Reflect.defineProperty(context, key, { get, configurable: true });
  }
  // Under Jest, what one test file has given to `configure` must not reach the next.
  if (!process.env.JEST_WORKER_ID) return;
  state.options = ownOptions;
  state.environment = undefined;
  state.sites.clear();
}
