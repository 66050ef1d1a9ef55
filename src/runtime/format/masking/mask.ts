import { clip } from "../text.js";
import { findNamed } from "./named-secrets.js";
import { type IsSecret, REDACTED } from "./secret-names.js";
import { findShapes, LOOKAHEAD } from "./secret-shapes.js";

/** Every secret that can be found in a text has one of these in it or beside it. */
const SIGN_OF_SECRET = /[=:%]|eyJ|-----|\d{4}[ -]?\d{4}|b(?:earer|asic) /i;

/**
 * The first `length` characters of a text, with its secrets masked. One that starts before the cut
 * is masked whole. The work depends on `length`, however long the text is.
 */
export function mask(text: string, length: number, isSecret: IsSecret | undefined): string {
  const seen = text.slice(0, Math.max(length, 0) + LOOKAHEAD);
  if (!isSecret || !SIGN_OF_SECRET.test(seen)) return clip(text, length);
  const spans = [...findShapes(seen), ...findNamed(seen, isSecret)].sort((a, b) => a[0] - b[0]);
  let shown = "";
  let done = 0;
  for (const [start, end] of spans) {
    if (start >= length) break;
    if (start > done || !shown) shown += text.slice(done, start) + REDACTED;
    done = Math.max(done, end);
  }
  return shown + clip(text.slice(done), Math.max(length - done, 0));
}
