// The marks at the places where the program is seen to handle a promise. They also run when every
// site is off, and then only pass their value on.
import { ownValue } from "../reflect.js";
import { currentDepth, type PendingPromise, state } from "../state.js";
import { type MaybeCall, suspend } from "./entries.js";
import { accept, followOffer, hasOffers, settling, take } from "../calls/pending-promises.js";
import { isLazy, isNativePromise, observe, relay } from "../calls/thenables.js";

/** Wraps the operand of an `await` in a traced function. */
export function wait(call: MaybeCall, value: unknown): unknown {
  const operand = followOffer(value);
  if (!call) return operand;
  suspend(call);
  // A query that runs when it is awaited is this call's work.
  return operand === value && isLazy(value) ? relay(value, call) : operand;
}

/** Wraps a traced call that is awaited, or returned from an async function. */
export const follow: (value: unknown) => unknown = followOffer;

/** Wraps the last argument of `then`, `catch` or `finally`. Only a native promise can take an extra handler unseen. */
export function watch(promise: unknown, handler: unknown): unknown {
  if (!hasOffers()) return handler;
  const offers = take((made) => made.promise === promise);
  const isWatched = offers.length && isNativePromise(promise) && observe(promise, settling(offers));
  if (!isWatched) for (const made of offers) made.withdraw();
  return handler;
}

/** Comes before the argument of `Promise.all` or its kin. `followAll` takes what it returns. */
export function gather(): number | undefined {
  const outer = state.gathering;
  state.gathering = currentDepth();
  return outer;
}

/** Wraps that argument. */
export function followAll(outer: number | undefined, promises: unknown): unknown {
  state.gathering = outer;
  if (!hasOffers()) return promises;
  const depth = currentDepth();
  const waiting = new Map<unknown, PendingPromise[]>();
  for (const made of take(({ height }) => height >= depth)) {
    waiting.set(made.promise, [...(waiting.get(made.promise) ?? []), made]);
  }
  const length = Array.isArray(promises) ? Number(ownValue(promises, "length")) : 0;
  let operands = promises as unknown[];
  for (let index = 0; index < length && waiting.size; index++) {
    const promise = ownValue(promises, index);
    const operand = accept(promise, waiting.get(promise) ?? []);
    waiting.delete(promise);
    if (operand === promise) continue;
    if (operands === promises) operands = [...operands];
    operands[index] = operand;
  }
  // The rest may be elements of a `Promise.all` around this one.
  const rest = [...waiting.values()].flat();
  if (outer === depth) state.offers?.push(...rest);
  else for (const made of rest) made.withdraw();
  return operands;
}
