// `for await` and `yield*` step an iterator while their function is off the stack. What a step
// starts is that function's work all the same.
import { within } from "../calls/stack.js";
import { isObject } from "../reflect.js";
import type { OpenCall } from "../calls/open-call.js";
import { type MaybeCall, suspend } from "./entries.js";

/** Wraps their operand. */
export function pull(call: MaybeCall, iterable: unknown): unknown {
  if (!call) return iterable;
  suspend(call);
  if (!isObject(iterable)) return iterable;
  return delegate(call, iterable, [Symbol.asyncIterator, Symbol.iterator], (iterator) =>
    isObject(iterator) ? delegate(call, iterator, ["next", "return", "throw"]) : iterator,
  );
}

/** An object whose methods run the target's within the call. Each is read when the engine reads it. */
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
      return (...args: unknown[]) => adapt(within(call, () => Reflect.apply(method, target, args)));
    }
    Object.defineProperty(standIn, key, { get });
  }
  return standIn;
}
