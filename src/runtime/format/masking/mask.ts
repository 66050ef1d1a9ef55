import { clip } from "../text.js";
import { findNamed } from "./named-secrets.js";
import { type IsSecret, REDACTED } from "./secret-names.js";
import { findShapes, LOOKAHEAD, SIGN_OF_SHAPE } from "./secret-shapes.js";

/** Anything but printable ASCII, a quote, a backslash, or a sign that can follow a name. */
const SPECIAL = /[^ !#$&-9;<>-[\]-~]/;
const SPECIAL_OR_SHAPE = RegExp(`${SPECIAL.source}|${SIGN_OF_SHAPE.source}`, "i");

/** Whether a text has nothing to mask and nothing to escape, as most have not. */
export const isOrdinary = (text: string): boolean => !SPECIAL_OR_SHAPE.test(text);

/**
 * The first `length` characters of a text, with its secrets masked. One that starts before the cut
 * is masked whole. The work depends on `length`, however long the text is.
 */
export function mask(text: string, length: number, isSecret: IsSecret | undefined): string {
  const seen = text.slice(0, Math.max(length, 0) + LOOKAHEAD);
  if (!isSecret) return clip(text, length);
  const spans = findShapes(seen).concat(findNamed(seen, isSecret));
  if (!spans.length) return clip(text, length);
  let shown = "";
  let done = 0;
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    if (start >= length) break;
    if (start > done || !shown) shown += text.slice(done, start) + REDACTED;
    done = Math.max(done, end);
  }
  return shown + clip(text.slice(done), Math.max(length - done, 0));
}
