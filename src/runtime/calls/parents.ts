// Finds the call that the running code belongs under.
import { state } from "../state.js";
import { carriedCall } from "./carrier.js";
import type { OpenCall } from "./open-call.js";

/** The call on top of the stack. With none, the open call that scheduled the running code. */
export const currentCall = (): OpenCall | undefined => state.top ?? nearestOpen(carriedCall());

/** The call in whose async context the running code is, even if it has closed. With no carrier, `state.top`. */
export const scheduledBy = (): OpenCall | undefined => (state.carrier ? carriedCall() : state.top);

/** Ids only grow, so a call with a greater id than this has opened later. */
export const lastCallId = (): number => state.lastId;

/**
 * The call that a new call belongs under. `maker` is given for a callback. A queue or a shared emitter
 * can run one request's callback in another request's async context, so `maker` wins over
 * `currentCall()`, unless that is on the stack or is a descendant of `maker`.
 */
export function findCaller(maker: OpenCall | undefined): OpenCall | undefined {
  const current = currentCall();
  // In `f() { await new Promise(() => on("end", () => {})) }`, the listener's maker has closed, and `f` has not.
  const openMaker = nearestOpen(maker, "maker");
  if (state.top || !openMaker) return current;
  let ancestor = current;
  while (ancestor && ancestor !== openMaker) ancestor = ancestor.outer;
  return ancestor ? current : openMaker;
}

/** `call` if it is open, or else the first open call that following `link` leads to. */
export function nearestOpen(
  call: OpenCall | undefined,
  link: "above" | "outer" | "maker" = "above",
): OpenCall | undefined {
  while (call && !call.isOpen) call = call[link];
  return call;
}

/** A call of release 0.1 has no `root`, so the call at the bottom of the stack stands for it. */
export const rootOf = (call: OpenCall): number =>
  call.root ?? (call.below ? rootOf(call.below) : call.id);

/** The level of a child of `parent`. A call of release 0.1 has no `level`, so `depth` stands for it. */
export const levelUnder = (parent: OpenCall | undefined): number =>
  parent ? (parent.level ?? parent.depth) + 1 : 0;
