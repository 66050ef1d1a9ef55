// Which call the running code belongs under.
import { state } from "../state.js";
import { carried } from "./carrier.js";
import type { OpenCall } from "./open-call.js";

/** The innermost call on the stack or, where the host can say, the one that started this work. */
export const currentCall = (): OpenCall | undefined => state.top ?? nearestOpen(carried());

/**
 * The same for a callback that starts. A queue or a shared emitter runs it as someone else's work,
 * so it goes to the call that made it, unless that work is below its maker already.
 */
export function callerOf(given: OpenCall | undefined): OpenCall | undefined {
  const current = currentCall();
  // A `new Promise`'s executor has ended when its listener runs, but the executor's maker has not.
  const maker = nearestOpen(given, "maker");
  if (state.top || !maker) return current;
  let ancestor = current;
  while (ancestor && ancestor !== maker) ancestor = ancestor.outer;
  return ancestor ? current : maker;
}

/** Work that outlives a call belongs to the nearest ancestor that has not ended. */
export function nearestOpen(
  call: OpenCall | undefined,
  link: "above" | "outer" | "maker" = "above",
): OpenCall | undefined {
  while (call && !call.isOpen) call = call[link];
  return call;
}

/** Release 0.1 gives a call no root. */
export const rootOf = (call: OpenCall): number =>
  call.root ?? (call.below ? rootOf(call.below) : call.id);

/** The level of what is directly under this call. */
export const levelUnder = (call: OpenCall | undefined): number =>
  call ? (call.level ?? call.depth) + 1 : 0;
