// Stands in for carrier.ts in a bundle for browsers.
import type * as Carrier from "./carrier.js";

export const carriedCall: typeof Carrier.carriedCall = () => undefined;
export const carry: typeof Carrier.carry = () => {};
export const startCarrying: typeof Carrier.startCarrying = () => {};
export const stopCarrying: typeof Carrier.stopCarrying = () => {};
