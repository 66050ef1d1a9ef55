// `for await` and `yield*` step an iterator while their function is off the stack. The calls that a
// step makes still belong under that function's call.
import { runWithin } from "../calls/stack.js";
import { isObject } from "../reflect.js";
import type { OpenCall } from "../calls/open-call.js";
import { type MaybeCall, suspend } from "./entries.js";

/** Wraps the operand of `for await` or `yield*`. */
export function pull(call: MaybeCall, iterable: unknown): unknown {
  if (!call) return iterable;
  suspend(call);
  if (!isObject(iterable)) return iterable;
  return delegate(call, iterable, [Symbol.asyncIterator, Symbol.iterator], (iterator) =>
    isObject(iterator) ? delegate(call, iterator, ["next", "return", "throw"]) : iterator,
  );
}

/** An object whose methods run those of `target` within `call`. It reads each when the engine would. */
function delegate(
  call: OpenCall,
  target: object,
  keys: PropertyKey[],
  adapt = (result: unknown): unknown => result,
): object {
  const standIn = {};
  for (const key of keys) {
    function get(): unknown {
      const method: unknown = Reflect.get(target, key);
      if (typeof method !== "function") return method;
      return (...args: unknown[]) =>
        adapt(runWithin(call, () => Reflect.apply(method, target, args)));
    }
    Object.defineProperty(standIn, key, { get });
  }
  return standIn;
}
