// `await: true` closes a call when the promise that it returns has settled. But a handler of ours
// would hide the promise's rejection, if the program adds none. So the call and its promise first
// wait in `state.offers`, as a `PendingPromise`, to see what the program does:
//
// - If the program's next step is to handle the promise, as with `await`, we follow the promise.
// - If another event comes first, or the caller leaves the stack, we withdraw: the call closes with
//   the promise itself as its result.
import { readContext } from "../deliver.js";
import { atExit } from "../host/node.js";
import { type PendingPromise, state } from "../state.js";
import { close, timeFor } from "./exits.js";
import type { OpenCall } from "./open-call.js";
import { stackHeight } from "./stack.js";
import { isFollowable, observeResolution, type Settle } from "./thenables.js";

/**
 * Keeps `call` open, which has returned `promise` at the time `end`. Returns false, and does not, if
 * `promise` is no thenable, or if it is returned to code that is not instrumented.
 */
export function holdOpen(call: OpenCall, promise: unknown, end: number): boolean {
  if (!isFollowable(promise)) return false;
  // By the time that the promise settles, `context()` may give another request's context. `held` also
  // makes an exit whose result is still a promise say `followed: false`.
  if (!call.skipped) call.held = { context: readContext() };
  if (!canSeeHandler(call)) return false;
  addPending({
    call,
    promise,
    height: 0,
    isGathered: false,
    withdraw: () => close(call, promise, false, timeFor(call), end),
    settle: (value, rejected) => close(call, value, rejected),
  });
  return true;
}

/** Whether the running code is evaluating the argument of a `Promise.all`. */
const isGathering = (): boolean => state.gathering === stackHeight();

/** Whether the code that `call` returns to is instrumented to tell us when it handles a promise. */
const canSeeHandler = (call: OpenCall): boolean =>
  !!(state.top?.isOpen || call.options?.handled) || isGathering();

function addPending(pending: PendingPromise): void {
  pending.height = stackHeight();
  pending.isGathered = isGathering();
  if (!state.offers) atExit(withdrawAll);
  (state.offers ??= []).push(pending);
  // A traced caller withdraws as it leaves the stack. Untraced code may throw before it handles the promise.
  if (!state.top) void withdrawInMicrotask();
}

async function withdrawInMicrotask(): Promise<void> {
  await undefined;
  state.gathering = undefined;
  withdrawAll();
}

/** Removes and returns the latest pending promises, back to the first that fails `test`. */
export function takePending(test: (pending: PendingPromise) => boolean): PendingPromise[] {
  const all = state.offers ?? [];
  let from = all.length;
  while (from && test(all[from - 1] as PendingPromise)) from--;
  return all.splice(from);
}

/** False while an event is delivered, since a sink's own promises must not disturb the program's. */
export const hasPending = (): boolean => !!state.offers?.length && !state.busy;

function withdrawAll(): void {
  for (const pending of takePending(() => true)) pending.withdraw();
}

/** Called before each new event, which shows that the program has gone on without handling the pending promises. */
export function withdrawUnhandled(): void {
  if (!hasPending()) return;
  for (const pending of takePending(({ isGathered }) => !isGathered)) pending.withdraw();
}

/**
 * Called when `call` has left the stack. If `call` returns a child's promise as its `result`, the
 * child stays open until `call`'s own caller handles it. The other children of `call` are withdrawn.
 */
export function passPendingToCaller(call: OpenCall, result: unknown): void {
  if ((state.gathering ?? 0) > stackHeight()) state.gathering = undefined;
  if (!hasPending()) return;
  for (const pending of takePending(({ height }) => height > stackHeight())) {
    if (pending.promise === result && canSeeHandler(call)) addPending(pending);
    else pending.withdraw();
  }
}

/** Follows `value`, which is about to be awaited, if it is pending. Returns what to await instead. */
export function followIfPending(value: unknown): unknown {
  if (!hasPending()) return value;
  const entries = takePending(({ promise }) => promise === value);
  return followPromise(value, entries);
}

/** `entries` are the calls that have returned `promise`, the innermost first. Returns what to await. */
export function followPromise(promise: unknown, entries: PendingPromise[]): unknown {
  const [innermost] = entries;
  return innermost ? observeResolution(promise, innermost.call, settleAll(entries)) : promise;
}

export function settleAll(entries: PendingPromise[]): Settle {
  return (value, rejected) => {
    for (const pending of entries) pending.settle(value, rejected);
  };
}
