// `await: true`. Attaching a handler to a promise would hide its rejection, so a call that gives one
// only offers it. If the program's next step is to handle the promise, the call ends when that
// settles. If not, the offer is withdrawn, and the call ends with the promise as its value.
import type { OpenCall } from "./open-call.js";
import { atExit } from "../host/node.js";
import { currentDepth, type PendingPromise, state } from "../state.js";
import { close, endOf } from "./exits.js";
import { readContext } from "../deliver.js";
import { isFollowable, resolveWith, type Settle } from "./thenables.js";

/** False if the call has nothing to offer, or nobody to offer it to. */
export function offer(call: OpenCall, promise: unknown, end: number): boolean {
  if (!isFollowable(promise)) return false;
  // Whatever runs when the call ends may belong to another request.
  if (!call.skipped) call.held = { context: readContext() };
  if (!hasTaker(call)) return false;
  place({
    call,
    promise,
    height: 0,
    isGathered: false,
    withdraw: () => close(call, promise, false, endOf(call), end),
    settle: (value, rejected) => close(call, value, rejected),
  });
  return true;
}

const isGathering = (): boolean => state.gathering === currentDepth();
const hasTaker = ({ options }: OpenCall): boolean =>
  !!(state.top?.isOpen || options?.handled) || isGathering();

function place(made: PendingPromise): void {
  made.height = currentDepth();
  made.isGathered = isGathering();
  if (!state.offers) atExit(withdrawAll);
  (state.offers ??= []).push(made);
  // A traced caller is sure to leave the stack. Other code may throw before it gets to the promise.
  if (!state.top) void withdrawSoon();
}

async function withdrawSoon(): Promise<void> {
  await undefined;
  state.gathering = undefined;
  withdrawAll();
}

/** Removes the latest offers, as far back as the test holds. */
export function take(test: (made: PendingPromise) => boolean): PendingPromise[] {
  const offers = state.offers ?? [];
  let from = offers.length;
  while (from && test(offers[from - 1] as PendingPromise)) from--;
  return offers.splice(from);
}

export const hasOffers = (): boolean => !!state.offers?.length && !state.busy;

function withdrawAll(): void {
  for (const made of take(() => true)) made.withdraw();
}

/** Before any other event: the program has gone past the promises that are on offer. */
export function withdrawPassed(): void {
  if (!hasOffers()) return;
  for (const made of take(({ isGathered }) => !isGathered)) made.withdraw();
}

/** When a call has left the stack: an offer that was made to it goes on if it is the call's result. */
export function handOn(call: OpenCall, result: unknown): void {
  if ((state.gathering ?? 0) > currentDepth()) state.gathering = undefined;
  if (!hasOffers()) return;
  for (const made of take(({ height }) => height > currentDepth())) {
    if (made.promise === result && hasTaker(call)) place(made);
    else made.withdraw();
  }
}

/** For a value that the engine is about to resolve with. Returns what to give it in its place. */
export function followOffer(value: unknown): unknown {
  return hasOffers()
    ? accept(
        value,
        take(({ promise }) => promise === value),
      )
    : value;
}

export function accept(promise: unknown, offers: PendingPromise[]): unknown {
  const [innermost] = offers;
  return innermost ? resolveWith(promise, innermost.call, settling(offers)) : promise;
}

export const settling =
  (offers: PendingPromise[]): Settle =>
  (value, rejected) => {
    for (const made of offers) made.settle(value, rejected);
  };
