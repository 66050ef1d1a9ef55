// Takes the running call to the work that it starts, through `AsyncLocalStorage`. Bundles for
// browsers get carrier.browser.ts instead.
import { attempt } from "../host/attempt.js";
import { createStorage } from "../host/node.js";
import { type Carrier, state } from "../state.js";
import type { OpenCall } from "./open-call.js";

export const carried = (): OpenCall | undefined => state.carrier?.getStore();

export function carry(call: OpenCall | undefined): void {
  try {
    state.carrier?.enterWith(call);
  } catch {
    // Node keeps the store on the promise whose callback is running, and the program has frozen it.
  }
}

/** Null on a host with no `AsyncLocalStorage`, or with no `enterWith`, as workerd. */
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
  if (state.carrier) return;
  if (storage === undefined) storage = createCarrier();
  if (storage) state.carrier = storage;
}

/** Turns off the promise hooks that the carrier needs, which slow every promise of the program. */
export function stopCarrying(): void {
  attempt(() => state.carrier?.disable());
  state.carrier = undefined;
}
