// Entries and exits, and the stack of open calls that gives them their depth. `suspend`, `resume`
// and `awaitResult` also run when the site is off, with no call, and then only pass their value on.
import { deliver } from "./deliver.js";
import { follow } from "./follow.js";
import { now } from "../host/clock.js";
import { isOverflow } from "../host/overflow.js";
import { currentDepth, type EntryOptions, type OpenCall, type Site, state } from "../state.js";
import type { TraceEvent } from "../types.js";

type MaybeCall = OpenCall | false | undefined;

/** Exits on their way to the sink. One that finds the stack full waits for its caller's. */
const exits: TraceEvent[] = [];

/** Opens a function's call, with its parameters, or a traced call, with its arguments. */
export function enter(
  site: Site,
  input: Record<string, unknown> | unknown[],
  options?: EntryOptions,
): OpenCall | undefined {
  if (state.busy) return undefined;
  const { name, location } = site;
  const id = ++state.lastId;
  const depth = currentDepth();
  const error = deliver(
    Array.isArray(input)
      ? { kind: "enter", name, location, id, depth, args: input }
      : { kind: "enter", name, location, id, depth, values: input },
    options?.fields,
  );
  // With no stack left to report the entry, there is to be no exit either.
  if (isOverflow(error)) return undefined;
  const height = depth + 1;
  const below = state.top;
  return (state.top = {
    site,
    options,
    id,
    depth,
    start: now(),
    height,
    below,
    awaited: undefined,
  });
}

/** Closes a call, even if the filter has changed since its entry. */
export function exit(call: OpenCall, outcome: unknown, threw?: boolean): void {
  const duration = now() - call.start;
  suspend(call);
  const { site, options, id, depth, awaited } = call;
  const { name, location } = site;
  const finish = !threw && awaited?.get(outcome);
  if (finish) return finish();
  if (!threw && options?.instance && Object(outcome) !== outcome) {
    try {
      outcome = options.instance() ?? outcome;
    } catch (error) {
      // The constructor never called `super`, so its caller is about to get this error.
      return exit(call, error, true);
    }
  }
  exits.push(
    threw
      ? { kind: "throw", name, location, id, depth, duration, error: outcome }
      : options?.result === false
        ? ({ kind: "return", name, location, id, depth, duration } as TraceEvent)
        : { kind: "return", name, location, id, depth, duration, result: outcome },
  );
  while (exits[0] && !(isOverflow(deliver(exits[0])) && state.top)) exits.shift();
}

/** Closes an async function's call once its result settles. The function returns what this does. */
export function exitAsync(call: OpenCall, outcome: unknown, threw?: boolean): unknown {
  if (threw) {
    exit(call, outcome, true);
    throw outcome;
  }
  suspend(call);
  return follow(outcome, (value, rejected) => exit(call, value, rejected));
}

/** Wraps the operand of `return` in an async generator, which awaits it. */
export function awaitResult(call: MaybeCall, value: unknown): unknown {
  if (!call) return value;
  suspend(call);
  let outcome: [value: unknown, threw?: boolean] | undefined;
  let hasEnded = false;
  function finish(): void {
    if (!call || !hasEnded || !outcome) return;
    call.awaited = undefined;
    exit(call, ...outcome);
  }
  // The engine awaits the value before the body ends. Babel's lowering awaits it afterwards.
  const operand = follow(value, (...settled) => ((outcome = settled), finish()));
  (call.awaited ??= new Map()).set(operand, () => ((hasEnded = true), finish()));
  return operand;
}

/** Takes a call off the stack, before an `await` or a `yield`. */
export function suspend(call: MaybeCall, value?: unknown): unknown {
  if (call && call.height) {
    // A call still above this one had no stack left to report its own exit.
    while (state.top && state.top !== call) exit(state.top, new RangeError("Stack overflow"), true);
    state.top = call.below;
    call.below = undefined;
    call.height = 0;
  }
  return value;
}

/** Puts a call back on the stack, if it is off it. */
export function resume(call: MaybeCall, value?: unknown): unknown {
  if (call && !call.height) {
    call.height = currentDepth() + 1;
    call.below = state.top;
    state.top = call;
  }
  return value;
}
