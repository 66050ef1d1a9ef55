// Gives traced code the runtime's helpers, in the thread's own realm and in each `vm` context. Jest
// evaluates every test file in a context with globals of its own.
import * as runtime from "../../runtime/internal.js";
import { RUNTIME_GLOBAL } from "./settings.js";

const SHARED_KEYS = [RUNTIME_GLOBAL, ...runtime.SHARED_GLOBALS.map((key) => Symbol.for(key))];

const contexts = new WeakSet<object>();
let resetRuntime: (() => void) | undefined;

/** `reset` is the function that `attach` has returned. */
export function exposeRuntime(reset?: () => void): void {
  if (RUNTIME_GLOBAL in globalThis) return;
  resetRuntime = reset;
  // A copy, since a module's exports are getters, which each call of a helper would pay for.
  Object.defineProperty(globalThis, RUNTIME_GLOBAL, { value: { ...runtime } });
}

/** `context` gets this thread's helpers, and a copy of the runtime that it loads shares this thread's state. */
export function exposeRuntimeIn(context: object): void {
  if (contexts.has(context)) return;
  contexts.add(context);
  for (const key of SHARED_KEYS) {
    // A getter, since Jest 30 empties the values of a context's globals when its tests are over.
    const get = (): unknown => Reflect.get(globalThis, key);
    Reflect.defineProperty(context, key, { get, configurable: true });
  }
  // Under Jest, what one test file has given to `configure` must not reach the next.
  if (process.env.JEST_WORKER_ID) resetRuntime?.();
}
