import { clip } from "../text.js";
import { findAfterFlags } from "./commands.js";
import { findNamed } from "./named-secrets.js";
import { isOrdinary } from "./ordinary.js";
import { type IsSecret, REDACTED } from "./secret-names.js";
import { findShapes, LOOKAHEAD, type TextRange } from "./secret-shapes.js";

/**
 * The first `length` characters of `text`, with its secrets masked. A secret that starts before the
 * cut is masked whole. The work depends on `length`, however long `text` is.
 */
export function mask(text: string, length: number, isSecret: IsSecret | undefined): string {
  const seen = text.slice(0, Math.max(length, 0) + LOOKAHEAD);
  if (!isSecret || isOrdinary(seen)) return clip(text, length);
  const spans = findSecrets(seen, isSecret, MOST_ENCODINGS);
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

const MOST_ENCODINGS = 2;
const IN_ENCODED = /[\w.~%+-]/;

/** A URL-encoded word is masked whole if its decoded text holds a secret. `encodings` bounds the decoding. */
function findSecrets(text: string, isSecret: IsSecret, encodings: number): TextRange[] {
  const spans = findShapes(text).concat(findNamed(text, isSecret), findAfterFlags(text, isSecret));
  for (let from = 0, offset; encodings && (offset = text.slice(from).search(/[%+]/)) >= 0;) {
    let start = from + offset;
    while (start > from && IN_ENCODED.test(text.charAt(start - 1))) start--;
    for (from += offset; IN_ENCODED.test(text.charAt(from));) from++;
    const encoded = text.slice(start, from);
    const decoded = unescape(encoded.replace(/\+/g, " "));
    if (decoded !== encoded && findSecrets(decoded, isSecret, encodings - 1).length) {
      spans.push([start, from]);
    }
  }
  return spans;
}
