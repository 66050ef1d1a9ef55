// The fields `from` and `at`, as text.
import type { SourceLocation } from "../location.js";
import { clip } from "./text.js";

/** `src/cart.ts:3:3`. The file takes at most about `room` characters. */
export const statementText = ({ file, line, column }: SourceLocation, room: number): string =>
  `${clip(file, room)}:${line}:${column}`;
