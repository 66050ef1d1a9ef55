// Some constructors must keep `super()` outside the expansion's `try`, where we cannot catch what it
// throws. `super()` is synchronous, so a call that is still open at the next microtask has thrown.
import { now } from "../host/clock.js";
import type { OpenCall } from "../calls/open-call.js";
import { close } from "../calls/exits.js";
import { type MaybeCall, suspend } from "./entries.js";

const constructing: { call: OpenCall; time: number }[] = [];
let isCheckDue = false;

/** Takes a constructor's call off the stack until `resume`, so that a throw leaves the stack right. */
export function beforeSuper(call: MaybeCall): void {
  if (!call) return;
  suspend(call);
  while (constructing.at(-1)?.call.isOpen === false) constructing.pop();
  constructing.push({ call, time: now() });
  if (!isCheckDue) void closeAbandoned();
}

async function closeAbandoned(): Promise<void> {
  isCheckDue = true;
  await undefined;
  isCheckDue = false;
  for (const { call, time } of constructing.splice(0).reverse()) {
    if (call.isOpen) close(call, "(an error from super() or a field)", true, now(), time);
  }
}
