// Stands in for ordinary.ts in a bundle for browsers, where every string is searched.
import type * as Ordinary from "./ordinary.js";

export const mayHaveShape: typeof Ordinary.mayHaveShape = () => true;
export const isOrdinary: typeof Ordinary.isOrdinary = () => false;
