// V8 is slow to convert a number to text, and to flatten the pieces that `+` has joined. So the pieces
// of a JSON line that repeat are cached, as the flat strings that `join` gives.
import type { TraceEvent } from "../types.js";

/** Writes a line's start: `time`, `kind`, the site's fields, and then `next`, which depends on `kind` alone. */
export type WriteOpening = (time: number, kind: TraceEvent["kind"], next: string) => string;

/** `fields` are one site's. Within one millisecond, that site's lines of one kind have the same opening. */
export function openingWriter(fields: string): WriteOpening {
  /** For the site's latest exit, at index 1, and for its latest other event, at index 0. */
  const latest: { time: number; kind: string; text: string }[] = [];
  return (time, kind, next) => {
    const slot = Number(kind === "return" || kind === "throw");
    let last = latest[slot];
    if (last?.time !== time || last.kind !== kind) {
      const text = ['{"time":', time, ',"kind":"', kind, '",', fields, next].join("");
      last = latest[slot] = { time, kind, text };
    }
    return last.text;
  };
}

const LARGEST_CACHED = 999;

/** Gives a function that writes `,"name":` and a whole number, divided by `divisor`. */
export function numberField(name: string, divisor = 1): (count: number) => string {
  const cache: string[] = [];
  const write = (count: number): string => [',"', name, '":', count / divisor].join("");
  return (count) =>
    count >= 0 && count <= LARGEST_CACHED ? (cache[count] ??= write(count)) : write(count);
}
