// Stands in for json-opening.ts in a bundle for browsers.
import type * as JsonOpening from "./json-opening.js";

export const openingWriter: typeof JsonOpening.openingWriter = (fields) => (time, kind, next) =>
  `{"time":${time},"kind":"${kind}",${fields}${next}`;
