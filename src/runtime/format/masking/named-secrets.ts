// Secrets that a name gives away, in a query, a form, a connection string, JSON or a header.
import type { IsSecret } from "./secret-names.js";
import type { TextRange } from "./secret-shapes.js";
import { isValueField, siblingInTextNamesSecret } from "./siblings.js";

/** The groups are the character before a name, the name, and the sign after it, such as `=` or `": `. */
const NAMED =
  /(^|[^\w$.%[\]-])([\w$.%[\]-]+)((?:\\*["']\s{0,8}(?::|=>?)| ?(?:=>?|:(?![\d/])))\s*)/g;

const SIGNATURE = /(^|-)sig(nature)?$/i;
const OPENING_QUOTE = /\\*["']/y;
const QUOTE_OR_BACKSLASHES = /\\+["']?|["']/g;
const STRING_OR_BRACKET = /"(?:\\[^]|[^"\\])*"?|[[\]{}]/g;

// How far a value without quotes extends, in each kind of text.
const IN_JSON = /[^\s,\]}]*/y;
const IN_QUERY = /[^\s&#"]*/y;
const IN_CONNECTION_STRING = /[^;\n"]*/y;
const IN_FORM_OR_LIST = /[^;=\n"]*=*(?=; ?[\w ]{1,40}=|;$)|[^\s&"]*/y;
/** Cookies, or a word with letters and digits: not "token: expired" or "password = ?". */
const IN_PROSE = /[\w.-]{1,60}=.+|(?=\S{0,40}\d)(?=\S{0,40}[a-z])\S{6,}|/iy;
/** `Token` in `Authorization: Token a1b2c3`. */
const SCHEME = /[A-Z][A-Za-z]{2,10} |/y;

/** Where the sticky pattern `extent`, which may match nothing, ends if it begins at `start`. */
export function endOf(extent: RegExp, text: string, start: number): number {
  extent.lastIndex = start;
  extent.test(text);
  return extent.lastIndex;
}

export function findNamed(text: string, isSecret: IsSecret): TextRange[] {
  const spans: TextRange[] = [];
  const isUrl = text.includes("?");
  NAMED.lastIndex = 0;
  for (let match; (match = NAMED.exec(text));) {
    const [, before = "", word = "", sign = ""] = match;
    const start = NAMED.lastIndex;
    NAMED.lastIndex -= sign.length;
    const lead = text.slice(Math.max(match.index - 10, 0), match.index) + before;
    // In quotes, a name may have two words.
    let name = before === " " && /["']/.test(sign) ? lead + word : word;
    if (name.includes("%")) name = unescape(name);
    const isInQuery = isUrl && (before === "?" || before === "&");
    const isInJson = /["']/.test(sign);
    const isNamed = isSecret(name) || (isInQuery && SIGNATURE.test(name));
    if (!isNamed && !(isInJson && isValueField(word))) continue;
    const span = quoted(text, start) ?? bare(text, start, sign, extentOf(lead, sign, isInQuery));
    if (!isNamed && !siblingInTextNamesSecret(text, span, isSecret)) continue;
    const holdsNone = isInJson && /^(true|false|null)$/.test(text.slice(start, span[1]));
    if (span[1] > span[0] && !holdsNone) spans.push(span);
    NAMED.lastIndex = Math.max(NAMED.lastIndex, span[1] - 1);
  }
  return spans;
}

/** The pattern for the value after `sign`. Undefined after a URL's user, whose password `findShapes` finds. */
function extentOf(lead: string, sign: string, isInQuery: boolean): RegExp | undefined {
  if (/["']/.test(sign)) return IN_JSON;
  if (isInQuery) return IN_QUERY;
  if (sign.includes(":")) return lead.endsWith("/") ? undefined : IN_PROSE;
  if (/; ?$/.test(lead)) return IN_CONNECTION_STRING;
  return sign === "=" ? IN_FORM_OR_LIST : IN_PROSE;
}

/** The range of a value without quotes that starts at `at`. */
function bare(text: string, at: number, sign: string, extent: RegExp | undefined): TextRange {
  // After `=`, a bracket may be only the first character of a password.
  const closing = /[{[]/.test(text.charAt(at)) ? closingBracket(text, at) : at;
  if (!extent || (closing > at && sign !== "=")) return [at, closing];
  if (extent !== IN_PROSE) return [at, endOf(extent, text, closing)];
  const start = endOf(SCHEME, text, at);
  return [start, endOf(extent, text, start)];
}

/** The range inside the quotes that open at `at`, if any do. In JSON within JSON, quotes have backslashes. */
export function quoted(text: string, at: number): TextRange | undefined {
  OPENING_QUOTE.lastIndex = at;
  const [opening] = OPENING_QUOTE.exec(text) ?? [];
  if (!opening) return undefined;
  const start = (QUOTE_OR_BACKSLASHES.lastIndex = at + opening.length);
  for (let match; (match = QUOTE_OR_BACKSLASHES.exec(text));) {
    const [found] = match;
    const closes =
      found.endsWith(opening) && found.length % (2 * opening.length) === opening.length;
    if (closes) return [start, QUOTE_OR_BACKSLASHES.lastIndex - opening.length];
  }
  return [start, text.length];
}

function closingBracket(text: string, start: number): number {
  let depth = 0;
  STRING_OR_BRACKET.lastIndex = start;
  for (let match; (match = STRING_OR_BRACKET.exec(text));) {
    if (match[0] === "{" || match[0] === "[") depth++;
    if (match[0] === "}" || match[0] === "]") depth--;
    if (!depth) return STRING_OR_BRACKET.lastIndex;
  }
  return text.length;
}
