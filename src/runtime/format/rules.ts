import { nameOf, ownValue, prototypeOf } from "../reflect.js";
import type { Limits, Options } from "../types.js";
import { READERS, type Reader } from "./builtins.js";
import { clip, escape, quote } from "./text.js";

/** The names that are masked unless `redact` says otherwise. */
export const DEFAULT_REDACT: readonly (string | RegExp)[] = [
  /passw(or)?d/i,
  /(passphrase|pwd|secrets?|token|authorization|cookies?|credentials?)[\W\d_]*$/i,
  /(api|access|private|secret).?keys?[\W\d_]*$/i,
];

export const DEFAULT_LIMITS: Limits = { depth: 6, items: 100, stringLength: 1000, size: 65536 };

/** A name, judged and spelled once. */
export interface Key {
  secret: boolean;
  /** `"name":` */
  json: string;
  /** `name: ` */
  property: string;
  /** `name=` */
  label: string;
}

/** What a prototype says about its instances. */
export interface Type {
  name: string;
  formatter?: ((instance: unknown) => unknown) | undefined;
  reader?: Reader | undefined;
}

export interface Rules extends Limits {
  key: (name: string) => Key;
  type: (prototype: unknown) => Type;
}

const LONGEST_NAME = 200;
const MOST_CACHED_KEYS = 2000;

export function compileRules({ redact = DEFAULT_REDACT, formatters = [], limits }: Options): Rules {
  const secrets = (redact || []).map(compileSecret);
  const keys = new Map<string, Key>();
  const formats = new Map(formatters.map(([type, format]) => [type.prototype, format]));
  const types = new WeakMap<object, Type>();

  function key(name: string): Key {
    let found = keys.get(name);
    if (found) return found;
    const shown = clip(name, LONGEST_NAME);
    found = {
      secret: secrets.some((matches) => matches(name.slice(-LONGEST_NAME))),
      json: `${quote(shown)}:`,
      property: `${/^[\w$]+$/.test(shown) ? shown : quote(shown)}: `,
      label: `${escape(shown)}=`,
    };
    if (keys.size >= MOST_CACHED_KEYS) keys.clear();
    if (shown === name) keys.set(name, found);
    return found;
  }

  function type(prototype: unknown): Type {
    if (!prototype) return { name: "" };
    let found = types.get(prototype);
    if (found) return found;
    const parent = type(prototypeOf(prototype));
    const name = nameOf(ownValue(prototype, "constructor"));
    found = {
      name: name === "Object" || name === "Array" ? "" : clip(name, LONGEST_NAME) || parent.name,
      formatter: formats.get(prototype) ?? parent.formatter,
      reader: READERS.get(name) ?? parent.reader,
    };
    types.set(prototype, found);
    return found;
  }

  return { ...DEFAULT_LIMITS, ...limits, key, type };
}

/** A string matches a name's last words: `pin` masks `PIN`, `card_pin` and `cardPin`, not `spin`. */
function compileSecret(secret: string | RegExp): (name: string) => boolean {
  if (typeof secret !== "string") return (name) => name.search(secret) >= 0;
  const wanted = wordsOf(secret).join("");
  return (name) =>
    name === secret || wordsOf(name).some((_, at, words) => words.slice(at).join("") === wanted);
}

const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, "$& ")
    .toLowerCase()
    .match(/[a-z\d\x80-\uffff]+/g) ?? [];
