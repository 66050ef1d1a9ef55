// Stands in for json-pieces.ts in a bundle for browsers.
import type * as JsonPieces from "./json-pieces.js";

export const openingWriter: typeof JsonPieces.openingWriter = (fields) => (time, kind, next) =>
  `{"time":${time},"kind":"${kind}",${fields}${next}`;
