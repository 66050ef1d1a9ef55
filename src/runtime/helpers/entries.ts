// Entries and exits. `suspend`, `resume` and `awaitResult` also run when the site is off, with no
// call, and then only pass their value on.
import { startCarrying } from "../calls/carrier.js";
import type { OpenCall } from "../calls/open-call.js";
import { endEntry, startWork } from "../calls/overhead.js";
import { callerOf, levelUnder, rootOf } from "../calls/parents.js";
import { asParent, recordsValues } from "../calls/selection.js";
import { whySkipped } from "../calls/skipping.js";
import { pop, push } from "../calls/stack.js";
import { deliver } from "../deliver.js";
import { close, endOf } from "../calls/exits.js";
import { isOverflow } from "../host/overflow.js";
import { followOffer, handOn, offer, withdrawPassed } from "../calls/pending-promises.js";
import { resolveWith } from "../calls/thenables.js";
import { isObject } from "../reflect.js";
import { currentDepth, type EntryOptions, type Site, state } from "../state.js";
import type { TraceEvent } from "../types.js";

export type MaybeCall = OpenCall | false | undefined;

type Input = Record<string, unknown> | unknown[];

/** Opens a function's call, with its parameters, or a traced call, with its arguments. */
export function enter(site: Site, input: Input, options?: EntryOptions): OpenCall | undefined {
  if (state.busy) return undefined;
  withdrawPassed();
  startCarrying();
  if (!state.top) precompileExitAsync();
  const maker = options?.maker || undefined;
  const outer = callerOf(maker);
  const parent = options?.root ? undefined : asParent(outer);
  const skipped = whySkipped(site.name, parent);
  const id = skipped ? 0 : ++state.lastId;
  const call: OpenCall = {
    site,
    options,
    id,
    depth: currentDepth(),
    start: 0,
    height: 0,
    below: undefined,
    displaced: undefined,
    isOpen: true,
    parentId: parent?.id,
    root: parent ? rootOf(parent) : id,
    level: levelUnder(parent),
    above: parent,
    outer,
    maker,
    skipped,
    awaited: undefined,
    held: undefined,
    overhead: undefined,
    otel: undefined,
  };
  if (skipped) {
    push(call);
    return call;
  }
  const start = startWork();
  // With no stack left to report the entry, there is to be no exit either.
  if (!reportEntry(call, input)) return undefined;
  push(call);
  call.start = endEntry(start, call);
  return call;
}

/**
 * V8 compiles a function at its first call, and may drop the bytecode of one that is not used.
 * Compiling takes more stack than an overflow leaves, so `exitAsync` is called while there is room.
 */
function precompileExitAsync(): void {
  exitAsync(undefined, undefined);
}

function reportEntry(call: OpenCall, input: Input): boolean {
  const { site, options, id, depth, root, parentId, level = 0 } = call;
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
  state.reporting = call;
  const error = deliver(event, level, options?.fields);
  state.reporting = undefined;
  return !error || !isOverflow(error);
}

/** Closes a call, even if the filter has changed since its entry. */
export function exit(call: OpenCall, outcome: unknown, threw?: boolean): void {
  const { height, below } = call;
  try {
    finish(call, outcome, threw);
  } catch (overflow) {
    // Back on the stack, it is closed by its caller. No function can be called here.
    if (height && !call.height && call.isOpen) {
      call.height = height;
      call.below = below;
      state.top = call;
    }
    throw overflow;
  }
}

function finish(call: OpenCall, outcome: unknown, threw?: boolean): void {
  const end = endOf(call);
  leave(call, threw ? undefined : outcome);
  const { options, awaited } = call;
  if (threw) return close(call, outcome, true, end);
  const endGenerator = awaited?.get(outcome);
  if (endGenerator) return endGenerator();
  if (options?.instance && !isObject(outcome)) {
    try {
      outcome = options.instance() ?? outcome;
    } catch (error) {
      // The constructor never called `super`, so its caller is about to get this error.
      return close(call, error, true, end);
    }
  }
  const isOffered = options?.await && offer(call, outcome, end);
  if (!isOffered) close(call, outcome, false, end);
}

/** Closes an async function's call once its result settles. The function returns what this does. */
export function exitAsync(call: MaybeCall, outcome: unknown, threw?: boolean): unknown {
  if (!call) return outcome;
  if (threw) {
    exit(call, outcome, true);
    throw outcome;
  }
  const { height, below } = call;
  let result = outcome;
  try {
    result = followOffer(outcome);
    suspend(call);
    return resolveWith(result, call, (value, rejected) => close(call, value, rejected));
  } catch {
    // The stack is full. To throw would drop the result, and leave its rejection unhandled.
    if (height && !call.height && call.isOpen) {
      call.height = height;
      call.below = below;
      state.top = call;
    }
    return result;
  }
}

/** Wraps the operand of `return` in an async generator, which awaits it. */
export function awaitResult(call: MaybeCall, value: unknown): unknown {
  if (!call) return value;
  const result = followOffer(value);
  suspend(call);
  let outcome: [value: unknown, threw: boolean] | undefined;
  let hasEnded = false;
  function exitIfReady(): void {
    if (call && hasEnded && outcome) close(call, ...outcome);
  }
  // The engine awaits the value before the body ends. Babel's lowering awaits it afterwards.
  const operand = resolveWith(result, call, (...settled) => {
    outcome = settled;
    exitIfReady();
  });
  (call.awaited ??= new Map()).set(operand, () => {
    hasEnded = true;
    exitIfReady();
  });
  return operand;
}

/** Takes a call off the stack, before an `await` or a `yield`. */
export function suspend(call: MaybeCall, value?: unknown): unknown {
  if (call) leave(call, undefined);
  return value;
}

/** Puts a call back on the stack, if it is off it. */
export function resume(call: MaybeCall, value?: unknown): unknown {
  if (call && !call.height) push(call);
  return value;
}

function leave(call: OpenCall, result: unknown): void {
  if (!call.height) return;
  // A call still above this one had no stack left to report its own exit.
  while (state.top && state.top !== call) exit(state.top, new RangeError("Stack overflow"), true);
  pop(call);
  handOn(call, result);
}
