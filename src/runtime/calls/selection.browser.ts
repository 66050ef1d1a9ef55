// Stands in for selection.ts in a bundle for browsers.
import type * as Selection from "./selection.js";

export const asParent: typeof Selection.asParent = (call) => call;
export const skippedByRun: typeof Selection.skippedByRun = () => undefined;
export const recordsValues: typeof Selection.recordsValues = () => true;
