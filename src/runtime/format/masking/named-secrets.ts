// Secrets that a name gives away, in a query, a form, a connection string, JSON or a header.
import type { IsSecret } from "./secret-names.js";
import type { Span } from "./secret-shapes.js";

/** What is before a name, the name, and its sign. A match starts only where a word does. */
const NAMED =
  /(^|[^\w$.%[\]-]|%3D)([\w$.%[\]-]+?)((?:\\*["'] ?(?::|=>?)| ?(?:=>?|:(?=[\s"'{[])|%3D))\s*)/gi;

const OPENING_QUOTE = /\\*["']/y;
const QUOTE_OR_BACKSLASHES = /\\+["']?|["']/g;
const STRING_OR_BRACKET = /"(?:\\[^]|[^"\\])*"?|[[\]{}]/g;

/** How far a value without quotes goes. */
const IN_JSON = /[^\s,\]}]*/y;
const IN_QUERY = /[^\s&#"]*/y;
const IN_ESCAPED_QUERY = /(?:[^\s&"%]|%(?!26))*/y;
const IN_CONNECTION_STRING = /[^;\n"]*/y;
const IN_FORM_OR_LIST = /[^;=\n"]*=*(?=; ?[\w ]{1,40}=|;$)|[^\s&"]*/y;
/** Cookies, or a word with letters and digits: not "token: expired" or "password = ?". */
const IN_PROSE = /\w+=.+|(?=\S{0,40}\d)(?=\S{0,40}[a-z])\S{6,}|/iy;

export function findNamed(text: string, isSecret: IsSecret): Span[] {
  const spans: Span[] = [];
  const isUrl = text.includes("?");
  NAMED.lastIndex = 0;
  for (let match; (match = NAMED.exec(text));) {
    const [, before = "", name = "", sign = ""] = match;
    const start = NAMED.lastIndex;
    NAMED.lastIndex -= sign.length;
    const isInQuery = isUrl && (before === "?" || before === "&");
    if (!isSecret(unescape(name)) && !(isInQuery && /(^|-)sig(nature)?$/i.test(name))) continue;
    const span = quoted(text, start) ?? bare(text, start, sign, before, isInQuery);
    if (span[1] > span[0]) spans.push(span);
    NAMED.lastIndex = Math.max(NAMED.lastIndex, span[1] - 1);
  }
  return spans;
}

function bare(text: string, start: number, sign: string, before: string, isInQuery: boolean): Span {
  const isJson = /["']/.test(sign);
  // After `=`, a bracket may be only the first character of a password.
  const closing = /[{[]/.test(text.charAt(start)) ? closingBracket(text, start) : start;
  if (closing > start && sign !== "=") return [start, closing];
  let extent = IN_FORM_OR_LIST;
  if (isJson) extent = IN_JSON;
  else if (sign[0] === "%") extent = IN_ESCAPED_QUERY;
  else if (isInQuery) extent = IN_QUERY;
  else if (before === ";" && sign.includes("=")) extent = IN_CONNECTION_STRING;
  else if (sign !== "=") extent = IN_PROSE;
  extent.lastIndex = closing;
  extent.test(text);
  return [start, extent.lastIndex];
}

/** What is between quotes, which have backslashes of their own in JSON within JSON. */
function quoted(text: string, at: number): Span | undefined {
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
