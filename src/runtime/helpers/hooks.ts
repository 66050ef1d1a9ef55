import type { SourceLocation } from "../location.js";
import { pending } from "../state.js";
import type { Hook } from "../types.js";
import { invoke } from "./invoke.js";

/** `TRACE_CALLS` with `through`. A call that `hook` itself makes goes straight to the callee. */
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
