// Observes how a promise or a thenable settles. The program can see just one effect: a getter or a
// proxy whose `then` turns out to be no function is read twice.
import { attempt } from "../host/attempt.js";
import { isProxy } from "../host/node.js";
import { findProperty, isObject, ownValue, type Property, prototypeOf } from "../reflect.js";
import type { OpenCall } from "./open-call.js";
import { runWithin } from "./stack.js";

/** Is told the final value of a promise, or its error. */
export type Settle = (value: unknown, rejected: boolean) => void;
type Callback = (value: unknown) => void;
type Then = (resolve: Callback, reject: Callback) => void;
type Thenable = { then: Then };

/** Tests `Symbol.toStringTag`, which, unlike `instanceof`, admits other realms and leaves subclasses out. */
export const isNativePromise = (value: unknown): boolean =>
  isObject(value) &&
  !!attempt(
    () =>
      ownValue(prototypeOf(value), Symbol.toStringTag) === "Promise" && !ownValue(value, "then"),
  );

const thenOf = (value: unknown): Property | undefined =>
  isObject(value) ? attempt(() => findProperty(value, "then")) : undefined;

/** Whether `value.constructor` is some realm's `Promise`. `await` then ignores a `then` of the promise's own. */
export const isAwaitedNatively = (value: unknown): boolean =>
  isObject(value) &&
  attempt(() =>
    ownValue(ownValue(findProperty(value, "constructor")?.value, "prototype"), Symbol.toStringTag),
  ) === "Promise";

/** Whether `await value` calls `value.then`, as for an ORM's query. */
export const isLazy = (value: unknown): boolean =>
  !isNativePromise(value) &&
  typeof thenOf(value)?.value === "function" &&
  !isAwaitedNatively(value);

/** Whether `value` may be a thenable. A proxy, or a getter for `then`, counts: asking would run its code. */
export function isFollowable(value: unknown): boolean {
  const then = thenOf(value);
  if (!then) return isObject(value) && !!isProxy?.(value);
  return !!then.get || isNativePromise(value) || isLazy(value);
}

/**
 * Calls `settle` once `value` has resolved. `value` is about to be awaited, or returned from an async
 * function, and the result of this function takes its place there. The program's microtasks keep
 * their order, and a thenable's `then` runs once, when the engine would have run it, within `call`.
 */
export function observeResolution(value: unknown, call: OpenCall, settle: Settle): unknown {
  if (isNativePromise(value) && observe(value, settle)) return value;
  let then: unknown;
  try {
    then = isObject(value) && (value as { then: unknown }).then;
  } catch (error) {
    settle(error, true);
    // The engine is to meet the same error, without running the program's getter again.
    return {
      get then(): never {
        throw error;
      },
    };
  }
  if (typeof then === "function") return relay(value, call, settle, then as Then);
  settle(value, false);
  return value;
}

/**
 * Adds a handler to a native promise. Call it only if the program is about to add one too, so that
 * ours hides no rejection. False if `promise` only poses as a native one.
 */
export function observe(promise: unknown, settle: Settle): boolean {
  return !!attempt(() =>
    Promise.prototype.then.call(
      promise,
      (value) => settle(value, false),
      (error) => settle(error, true),
    ),
  );
}

/** A thenable that calls `thenable.then` within `call`, and passes on the first result, also to `settle`. */
export function relay(
  thenable: unknown,
  call: OpenCall,
  settle?: Settle,
  then = (thenable as Thenable).then,
): Thenable {
  return {
    then(resolve, reject): void {
      let isAnswered = false;
      const once =
        (answer: Callback): Callback =>
        (value) => {
          if (isAnswered) return;
          isAnswered = true;
          answer(value);
        };
      const fulfil = once((value) =>
        resolve(settle ? observeResolution(value, call, settle) : value),
      );
      const fail = once((error) => {
        settle?.(error, true);
        reject(error);
      });
      try {
        runWithin(call, () => Reflect.apply(then, thenable, [fulfil, fail]));
      } catch (error) {
        fail(error);
      }
    },
  };
}
