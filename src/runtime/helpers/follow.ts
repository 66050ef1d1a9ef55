import { ownValue, prototypeOf } from "../reflect.js";

type Settle = (value: unknown, rejected?: boolean) => void;
type Callback = (value: unknown) => void;
type Then = (resolve: Callback, reject: Callback) => void;

/**
 * Learns what a value comes to when the engine resolves a promise with it, and returns what to give
 * the engine in its place. The program's microtasks keep their order, and a thenable's `then` runs
 * once, when the engine would have run it.
 */
export function follow(value: unknown, settle: Settle): unknown {
  const isObject = Object(value) === value;
  if (isObject && watchNativePromise(value, settle)) return value;
  let then: unknown;
  try {
    then = isObject && (value as { then: unknown }).then;
  } catch (error) {
    settle(error, true);
    return {
      get then(): never {
        throw error;
      },
    };
  }
  if (typeof then === "function") return relay(then.bind(value) as Then, settle);
  settle(value);
  return value;
}

/** The engine is about to handle this promise anyway, so one more handler hides no rejection. */
function watchNativePromise(value: unknown, settle: Settle): boolean {
  try {
    // The tag, unlike `instanceof`, admits other realms and leaves subclasses out.
    const tag = ownValue(prototypeOf(value), Symbol.toStringTag);
    if (tag !== "Promise" || ownValue(value, "then")) return false;
    void Promise.prototype.then.call(value, settle, (error) => settle(error, true));
    return true;
  } catch {
    return false;
  }
}

/** A thenable that hands on the first answer of another. */
function relay(then: Then, settle: Settle): { then: Then } {
  return {
    then(resolve, reject): void {
      let answers = 0;
      const fail: Callback = (error) => {
        if (answers++) return;
        settle(error, true);
        reject(error);
      };
      try {
        then((value) => void (answers++ || resolve(follow(value, settle))), fail);
      } catch (error) {
        fail(error);
      }
    },
  };
}
