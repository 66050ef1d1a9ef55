// Observes how a promise or a thenable settles, with no effect that the program can see.
import { within } from "./stack.js";
import { attempt } from "../host/attempt.js";
import { isProxy } from "../host/node.js";
import { findProperty, isObject, ownValue, type Property, prototypeOf } from "../reflect.js";
import type { OpenCall } from "./open-call.js";

export type Settle = (value: unknown, rejected: boolean) => void;
type Callback = (value: unknown) => void;
type Then = (resolve: Callback, reject: Callback) => void;
type Thenable = { then: Then };

/** The tag, unlike `instanceof`, admits other realms and leaves subclasses out. */
export const isNativePromise = (value: unknown): boolean =>
  isObject(value) &&
  !!attempt(
    () =>
      ownValue(prototypeOf(value), Symbol.toStringTag) === "Promise" && !ownValue(value, "then"),
  );

const thenOf = (value: unknown): Property | undefined =>
  isObject(value) ? attempt(() => findProperty(value, "then")) : undefined;

/** A thenable whose `then` an `await` calls. `await` skips the `then` of a native promise. */
export const isLazy = (value: unknown): boolean =>
  !isNativePromise(value) &&
  typeof thenOf(value)?.value === "function" &&
  findProperty(value, "constructor")?.value !== Promise;

/** Behind a proxy or a getter, only reading `then` tells. */
export function isFollowable(value: unknown): boolean {
  const then = thenOf(value);
  if (!then) return isObject(value) && !!isProxy?.(value);
  return !!then.get || isNativePromise(value) || isLazy(value);
}

/**
 * For a value that the engine is about to resolve a promise with. Returns what to give the engine in
 * its place. The program's microtasks keep their order, and a thenable's `then` runs once, when the
 * engine would have run it, as the work of `call`.
 */
export function resolveWith(value: unknown, call: OpenCall, settle: Settle): unknown {
  if (isNativePromise(value) && observe(value, settle)) return value;
  let then: unknown;
  try {
    then = isObject(value) && (value as { then: unknown }).then;
  } catch (error) {
    settle(error, true);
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

/** The engine is about to handle this promise anyway, so one more handler hides no rejection. */
export function observe(promise: unknown, settle: Settle): boolean {
  return !!attempt(() =>
    Promise.prototype.then.call(
      promise,
      (value) => settle(value, false),
      (error) => settle(error, true),
    ),
  );
}

/** A thenable that forwards the first settlement of another. */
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
      const fulfil = once((value) => resolve(settle ? resolveWith(value, call, settle) : value));
      const fail = once((error) => {
        settle?.(error, true);
        reject(error);
      });
      try {
        within(call, () => Reflect.apply(then, thenable, [fulfil, fail]));
      } catch (error) {
        fail(error);
      }
    },
  };
}
