export const REDACTED = "[redacted]";

/** The names that are masked unless `redact` says otherwise. */
export const DEFAULT_REDACT: readonly (string | RegExp)[] = [
  // `rawHeaders` and `_header` are where Node's HTTP objects hold every header, as bare text.
  /passw(or)?d|^(rawHeaders|_header)$/i,
  /(passphrase|pwd|secrets?|token|authorization|cookies?|credentials?)[\W\d_]*$/i,
  /(api|access|private|secret).?keys?[\W\d_]*$/i,
];

/** A label of `TRACE` can go on after the name: `token as string`, `token ?? ""`, `token #2`. */
export const isListed = (name: string, secrets: readonly (string | RegExp)[]): boolean =>
  name
    .split(/ (?:as |satisfies |[?|#])/)
    .some((part) => secrets.some((secret) => part.search(secret) >= 0));

const wordsOf = (name: string): string[] =>
  name
    .replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, "$& ")
    .toLowerCase()
    .match(/[a-z\d\x80-\uffff]+/g) ?? [];

/**
 * Makes a string search as a pattern does. It matches a name's last words: `pin` masks `PIN`,
 * `card_pin` and `cardPin`, not `spin`.
 */
export function toPattern(secret: string | RegExp): RegExp {
  if (typeof secret !== "string") return secret;
  const wanted = wordsOf(secret).join("");
  const search = (name: string): number =>
    name === secret
      ? 0
      : wordsOf(name).findIndex((_, at, all) => all.slice(at).join("") === wanted);
  return { [Symbol.search]: search } as RegExp;
}
