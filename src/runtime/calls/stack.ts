// The traced calls that are running: a linked list from `state.top` down, through `below`.
import { state } from "../state.js";
import { carriedCall, carry } from "./carrier.js";
import type { OpenCall } from "./open-call.js";

export const stackHeight = (): number => state.top?.height ?? 0;

/** Also makes `call` the carrier's store, so that the async work that starts from now on inherits it. */
export function push(call: OpenCall): void {
  call.height = stackHeight() + 1;
  call.below = state.top;
  state.top = call;
  call.displaced = carriedCall();
  carry(call);
}

/** Restores the carrier's store, or the next request on a keep-alive connection would inherit `call`. */
export function pop(call: OpenCall): void {
  const { displaced } = call;
  state.top = call.below;
  call.below = call.displaced = undefined;
  call.height = 0;
  carry(displaced);
}

/** Puts a waiting `call` on the stack while `work` runs, which is an iterator's `next` or a thenable's `then`. */
export function runWithin<Result>(call: OpenCall, work: () => Result): Result {
  if (call.height) return work();
  push(call);
  try {
    return work();
  } finally {
    pop(call);
  }
}
