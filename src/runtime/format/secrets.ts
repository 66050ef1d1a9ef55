export const REDACTED = "[redacted]";

/** The names that are masked unless `redact` says otherwise. */
export const DEFAULT_REDACT: readonly (string | RegExp)[] = [
  /passw(or)?d/i,
  /(passphrase|pwd|secrets?|token|authorization|cookies?|credentials?)[\W\d_]*$/i,
  /(api|access|private|secret).?keys?[\W\d_]*$/i,
];

const wordsOf = (name: string): string[] =>
  name
    .replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, "$& ")
    .toLowerCase()
    .match(/[a-z\d\x80-\uffff]+/g) ?? [];

/** A string matches a name's last words: `pin` masks `PIN`, `card_pin` and `cardPin`, not `spin`. */
export function matches(name: string, secret: string | RegExp): boolean {
  if (typeof secret !== "string") return name.search(secret) >= 0;
  const wanted = wordsOf(secret).join("");
  return (
    name === secret || wordsOf(name).some((_, at, words) => words.slice(at).join("") === wanted)
  );
}
