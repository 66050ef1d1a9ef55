// Which call the running code belongs under: the innermost on the stack or, where the host can say,
// the one that started this work.
import { attempt } from "./host/attempt.js";
import { createStorage } from "./host/node.js";
import { type Carrier, currentDepth, type OpenCall, state } from "./state.js";

export function currentCall(): OpenCall | undefined {
  return state.top ?? nearestOpen(state.carrier?.getStore());
}

/** Work that outlives a call belongs to the nearest ancestor that has not ended. */
export function nearestOpen(call: OpenCall | undefined): OpenCall | undefined {
  while (call && !call.isOpen) call = call.above;
  return call;
}

export const rootOf = (call: OpenCall): number => call.root ?? call.id;

/** The level of what is directly under this call. */
export const levelUnder = (call: OpenCall | undefined): number =>
  call ? (call.level ?? call.depth) + 1 : 0;

export function push(call: OpenCall): void {
  call.height = currentDepth() + 1;
  call.below = state.top;
  state.top = call;
  call.displaced = state.carrier?.getStore();
  state.carrier?.enterWith(call);
}

/** The carrier is left as it was found, so nothing stays behind on a connection that is used again. */
export function pop(call: OpenCall): void {
  const { displaced } = call;
  state.top = call.below;
  call.below = call.displaced = undefined;
  call.height = 0;
  state.carrier?.enterWith(displaced);
}

/** Null on a host that has none. workerd's cannot be entered. */
let storage: Carrier | null | undefined;

function createCarrier(): Carrier | null {
  const created = createStorage<OpenCall | undefined>();
  const works = attempt(() => {
    created?.enterWith(undefined);
    return true;
  });
  return (works && created) || null;
}

export function startCarrying(): void {
  if (storage === undefined) storage = createCarrier();
  if (storage) state.carrier ??= storage;
}

/** Turns off the promise hooks that the carrier needs, which slow every promise of the program. */
export function stopCarrying(): void {
  attempt(() => state.carrier?.disable());
  state.carrier = undefined;
}
