// Stands in for overhead.ts in a bundle for browsers, whose lines have no `overhead`.
import type * as Overhead from "./overhead.js";

export const measureOverheadForSinks: typeof Overhead.measureOverheadForSinks = () => {};
export const runningAccount: typeof Overhead.runningAccount = () => undefined;
export const charge: typeof Overhead.charge = () => {};
export const openAccount: typeof Overhead.openAccount = () => {};
export const noteYield: typeof Overhead.noteYield = () => {};
export const noteResumption: typeof Overhead.noteResumption = () => {};
export const closeAccount: typeof Overhead.closeAccount = () => {};
