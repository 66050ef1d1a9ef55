// Stands in for json-numbers.ts in a bundle for browsers.
import type * as JsonNumbers from "./json-numbers.js";

export const numberField: typeof JsonNumbers.numberField =
  (name, divisor = 1) =>
  (count) =>
    `,"${name}":${count / divisor}`;
