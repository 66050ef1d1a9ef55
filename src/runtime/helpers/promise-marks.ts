// The compiler puts these helpers where the program handles a promise: see calls/pending-promises.ts.
// They also run while every site is off, and then only return their value.
import {
  followIfPending,
  followPromise,
  hasPending,
  settleAll,
  takePending,
} from "../calls/pending-promises.js";
import { stackHeight } from "../calls/stack.js";
import { isNativePromise, observe } from "../calls/thenables.js";
import { ownValue } from "../reflect.js";
import { type PendingPromise, state } from "../state.js";

/** Wraps a call under `TRACE_CALLS` that is awaited, or returned from an async function. */
export const follow: (value: unknown) => unknown = followIfPending;

/**
 * Wraps `handler`, the last argument of `promise.then`, `.catch` or `.finally`. Only a native
 * promise is followed, since a second call of another thenable's `then` might repeat its work.
 */
export function watch(promise: unknown, handler: unknown): unknown {
  if (!hasPending()) return handler;
  const entries = takePending((pending) => pending.promise === promise);
  const isFollowed =
    entries.length && isNativePromise(promise) && observe(promise, settleAll(entries));
  if (!isFollowed) for (const pending of entries) pending.withdraw();
  return handler;
}

/**
 * Runs before the argument of `Promise.all`, `allSettled`, `race` or `any` is evaluated, as in
 * `Promise.all(followAll(gather(), [a(), b()]))`. Returns the `state.gathering` to restore.
 */
export function gather(): number | undefined {
  const outerGathering = state.gathering;
  state.gathering = stackHeight();
  return outerGathering;
}

/** Follows the pending promises among `promises`. Returns what to give `Promise.all` instead. */
export function followAll(outerGathering: number | undefined, promises: unknown): unknown {
  state.gathering = outerGathering;
  if (!hasPending()) return promises;
  const height = stackHeight();
  const byPromise = new Map<unknown, PendingPromise[]>();
  for (const pending of takePending((pending) => pending.height >= height)) {
    byPromise.set(pending.promise, [...(byPromise.get(pending.promise) ?? []), pending]);
  }
  const length = Array.isArray(promises) ? Number(ownValue(promises, "length")) : 0;
  let operands = promises as unknown[];
  for (let index = 0; index < length && byPromise.size; index++) {
    const promise = ownValue(promises, index);
    const operand = followPromise(promise, byPromise.get(promise) ?? []);
    byPromise.delete(promise);
    if (operand === promise) continue;
    if (operands === promises) operands = [...operands];
    operands[index] = operand;
  }
  // The promises that are left may be elements of an outer `Promise.all`.
  const rest = [...byPromise.values()].flat();
  if (outerGathering === height) state.offers?.push(...rest);
  else for (const pending of rest) pending.withdraw();
  return operands;
}
