import { attempt } from "./attempt.js";

/** The thread's one object of this name: `initial`, unless another copy of the runtime came first. */
export function sharedGlobal<Shared>(name: string, initial: Shared): Shared {
  const globals = globalThis as Record<symbol, Shared>;
  return attempt(() => (globals[Symbol.for(name)] ??= initial)) ?? initial;
}
