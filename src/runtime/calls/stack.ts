// The traced calls that are running, linked from `state.top` down.
import { currentDepth, state } from "../state.js";
import { carried, carry } from "./carrier.js";
import type { OpenCall } from "./open-call.js";
import { updateOverhead } from "./overhead.js";

export function push(call: OpenCall): void {
  updateOverhead(call);
  call.height = currentDepth() + 1;
  call.below = state.top;
  state.top = call;
  call.displaced = carried();
  carry(call);
}

/** The carrier is left as it was found, so nothing stays behind on a connection that is used again. */
export function pop(call: OpenCall): void {
  updateOverhead(call);
  const { displaced } = call;
  state.top = call.below;
  call.below = call.displaced = undefined;
  call.height = 0;
  carry(displaced);
}

/** Runs work that the engine does for a call while the call waits. */
export function within<Result>(call: OpenCall, work: () => Result): Result {
  if (call.height) return work();
  push(call);
  try {
    return work();
  } finally {
    pop(call);
  }
}
