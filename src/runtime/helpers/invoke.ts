// Makes a call on the program's behalf, and tells the callee where the call stands.
import type { SourceLocation } from "../location.js";
import { pending } from "../state.js";

/** Stands in the receiver's place for a `new` expression. */
export const NEW: symbol = /* @__PURE__ */ Symbol.for("trace.macro/new");

const { call, apply } = Function.prototype as { call: unknown; apply: unknown };

/** `PASS_LOCATION`: `receiver.callee(...args)`, where `name` is the callee as written. */
export function invoke(
  location: SourceLocation,
  name: string,
  receiver: unknown,
  callee: unknown,
  ...args: unknown[]
): unknown {
  if (typeof callee !== "function") {
    throw new TypeError(`${name} is not a ${receiver === NEW ? "constructor" : "function"}`);
  }
  const { location: outerLocation, callee: outerCallee, invoke: outerInvoke } = pending;
  pending.location = location;
  pending.callee = callee === call || callee === apply ? receiver : callee;
  pending.invoke = invoke;
  try {
    return receiver === NEW
      ? Reflect.construct(callee, args)
      : Reflect.apply(callee, receiver, args);
  } finally {
    pending.location = outerLocation;
    pending.callee = outerCallee;
    pending.invoke = outerInvoke;
  }
}
