// Stands in for overhead.ts in a bundle for browsers.
import { now } from "../host/clock.js";
import type * as Overhead from "./overhead.js";

export const startWork: typeof Overhead.startWork = () => 0;
export const updateOverhead: typeof Overhead.updateOverhead = () => {};
export const endWork: typeof Overhead.endWork = () => 0;
export const endEntry: typeof Overhead.endEntry = () => now();
export const closeOverhead: typeof Overhead.closeOverhead = () => {};
export const overheadOfExit: typeof Overhead.overheadOfExit = () => 0;
