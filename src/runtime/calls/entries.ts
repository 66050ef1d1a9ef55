// Opens a call: finds its parent, delivers its `enter` event, and puts it on the stack.
import { deliver } from "../deliver.js";
import { now } from "../host/clock.js";
import { isOverflow } from "../host/overflow.js";
import { type EntryOptions, type Site, state } from "../state.js";
import type { TraceEvent } from "../types.js";
import { startCarrying } from "./carrier.js";
import type { OpenCall } from "./open-call.js";
import { charge, openAccount, runningAccount } from "./overhead.js";
import { findCaller, levelUnder, rootOf } from "./parents.js";
import { withdrawUnhandled } from "./pending-promises.js";
import { asParent, recordsValues, whySkipped } from "./selection.js";
import { push, stackHeight } from "./stack.js";
import { statementOf } from "./statements.js";
import { stranded } from "./stranded.js";

/** A function's parameters by name, or the arguments of a call under `TRACE_CALLS`. */
export type CallInput = Record<string, unknown> | unknown[];

/** Undefined if the stack was too full to deliver the entry. Such a call gets no exit either. */
export function open(site: Site, input: CallInput, options?: EntryOptions): OpenCall | undefined {
  withdrawUnhandled();
  startCarrying();
  const call = createCall(site, options);
  if (call.skipped) {
    push(call);
    return call;
  }
  const callersAccount = runningAccount();
  const deliveryStart = callersAccount ? now() : 0;
  const error = deliver(entryEvent(call, input), { level: call.level ?? 0 }, call, options?.fields);
  if (error && isOverflow(error)) return undefined;
  try {
    push(call);
  } catch (overflow) {
    stranded[stranded.length] = call;
    throw overflow;
  }
  call.start = now();
  openAccount(call);
  if (callersAccount) charge(callersAccount, deliveryStart, call.start);
  return call;
}

/** Every field is set here, so that all calls have one shape in V8. */
function createCall(site: Site, options: EntryOptions | undefined): OpenCall {
  const maker = options?.maker || undefined; // It is `false` if the maker's site is off.
  const outer = findCaller(maker);
  const parent = options?.root ? undefined : asParent(outer);
  const skipped = whySkipped(site.name, parent, site.location.file);
  const id = skipped ? 0 : ++state.lastId;
  return {
    site,
    options,
    id,
    depth: stackHeight(),
    start: 0,
    isOpen: true,
    skipped,
    line: 0,
    column: 0,
    height: 0,
    below: undefined,
    displaced: undefined,
    parentId: parent?.id,
    root: parent ? rootOf(parent) : id,
    level: levelUnder(parent),
    above: parent,
    outer,
    maker,
    awaited: undefined,
    held: undefined,
    account: undefined,
    otel: undefined,
  };
}

function entryEvent(call: OpenCall, input: CallInput): TraceEvent {
  const { site, options, id, depth, root, parentId } = call;
  const { name, location } = site;
  let event: TraceEvent;
  if (options?.args === false || !recordsValues()) {
    event = { kind: "enter", name, location, id, depth, root };
  } else if (Array.isArray(input)) {
    event = { kind: "enter", name, location, id, depth, root, args: input };
  } else {
    event = { kind: "enter", name, location, id, depth, root, values: input };
  }
  if (parentId) event.parent = parentId;
  // A call under `TRACE_CALLS` has its own place.
  const from = !Array.isArray(input) && statementOf(state.top);
  if (from) event.from = from;
  return event;
}
