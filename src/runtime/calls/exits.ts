import type { OpenCall } from "./open-call.js";
import { closeOverhead, endWork } from "./overhead.js";
import { nearestOpen, rootOf } from "./parents.js";
import { recordsValues } from "./selection.js";
import { THROWN } from "../format/thrown.js";
import { now } from "../host/clock.js";
import { isOverflow } from "../host/overflow.js";
import { state } from "../state.js";
import type { TraceEvent } from "../types.js";
import { deliver } from "../deliver.js";

/** Exits on their way to the sink. One that finds the stack full waits for its caller's. */
const waiting: { event: TraceEvent; call: OpenCall }[] = [];

/** The time, unless the call has no use for it. */
export const endOf = (call: OpenCall): number => (call.skipped ? 0 : now());

/** Reports the end of a call that is off the stack. Our work on it began at `start`. */
export function close(
  call: OpenCall,
  outcome: unknown,
  threw: boolean,
  start = endOf(call),
  end = start,
): void {
  closeOverhead(call);
  if (!call.skipped) waiting.push({ event: exitEvent(call, outcome, threw, end), call });
  call.isOpen = false;
  call.options = call.awaited = undefined;
  call.above = nearestOpen(call.above);
  call.outer = nearestOpen(call.outer, "outer");
  for (let next; (next = waiting[0]) && deliverExit(next.event, next.call);) waiting.shift();
  if (!call.skipped) endWork(start, call.above);
}

function exitEvent(call: OpenCall, outcome: unknown, threw: boolean, end: number): TraceEvent {
  const { site, options, id, depth, parentId } = call;
  const { name, location } = site;
  const root = rootOf(call);
  const duration = end - call.start;
  let event: TraceEvent;
  if (threw) {
    event = { kind: "throw", name, location, id, depth, root, duration, error: outcome };
  } else if (options?.result === false || !recordsValues()) {
    event = { kind: "return", name, location, id, depth, root, duration } as TraceEvent;
  } else {
    event = { kind: "return", name, location, id, depth, root, duration, result: outcome };
  }
  if (parentId) event.parent = parentId;
  return event;
}

/** False if it has to wait for room on the stack. */
function deliverExit(event: TraceEvent, call: OpenCall): boolean {
  state.reporting = call;
  const error = deliver(event, call.level ?? call.depth, undefined, THROWN);
  state.reporting = undefined;
  if (error && isOverflow(error) && state.top) return false;
  call.held = undefined;
  return true;
}
