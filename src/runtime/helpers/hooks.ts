import { invoke, pending } from "./invoke.js";
import type { SourceLocation } from "../location.js";
import type { Hook } from "../types.js";

/** `TRACE_CALLS` with `through`. The calls that a hook makes itself do not come back to it. */
export function callThrough(
  hook: Hook | undefined,
  location: SourceLocation,
  name: string,
  receiver: unknown,
  callee: unknown,
  ...args: unknown[]
): unknown {
  const call = (given = args): unknown => invoke(location, name, receiver, callee, ...given);
  if (!hook || hook === pending.hook) return call();
  const proceed = (given?: unknown[]): unknown => running(undefined, () => call(given));
  return running(hook, () => hook({ name, args, location }, proceed));
}

function running(hook: Hook | undefined, work: () => unknown): unknown {
  const outer = pending.hook;
  pending.hook = hook;
  try {
    return work();
  } finally {
    pending.hook = outer;
  }
}
