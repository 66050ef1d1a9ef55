// The carrier is an `AsyncLocalStorage` whose store is the running call. It tells a timer's or a
// promise's callback which call scheduled it. Bundles for browsers get carrier.browser.ts instead.
import { attempt } from "../host/attempt.js";
import { builtIn } from "../host/node.js";
import { type Carrier, state } from "../state.js";
import type { OpenCall } from "./open-call.js";

/** The call that scheduled the running code. It may have closed since. */
export const carriedCall = (): OpenCall | undefined => state.carrier?.getStore();

export function carry(call: OpenCall | undefined): void {
  try {
    state.carrier?.enterWith(call);
  } catch {
    // Node keeps the store on the promise whose callback is running, and the program has frozen that promise.
  }
}

/** What `state.carrier` is while carrying is on. Undefined until first needed; null if the host has none. */
let storage: Carrier | null | undefined;

function createCarrier(): Carrier | undefined {
  const hooks = builtIn("async_hooks");
  const created = hooks && new hooks.AsyncLocalStorage<OpenCall | undefined>();
  created?.enterWith(undefined); // A probe: workerd has the class, and throws for this method.
  return created;
}

export function startCarrying(): void {
  if (state.carrier) return;
  if (storage === undefined) storage = attempt(createCarrier) ?? null;
  if (storage) state.carrier = storage;
}

/** Turns off the promise hooks that the carrier needs, which slow every promise of the program. */
export function stopCarrying(): void {
  attempt(() => state.carrier?.disable());
  state.carrier = undefined;
}
