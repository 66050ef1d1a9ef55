// The ends of the walk: primitives and words, masked and cut.
import { byName } from "./keys.js";
import { isOrdinary, mask } from "./masking/mask.js";
import { type IsSecret, REDACTED } from "./masking/secret-names.js";
import type { Notation } from "./notations.js";
import { GETTER } from "./peek.js";

/** About how many characters have been written. */
export interface Meter {
  spent: number;
}

export interface Leaves<Out> {
  primitive(value: unknown, room: number): Out;
  /** Text with no quotes around it, where the notation allows. */
  word(text: string, room: number): Out;
  /** A word of our own, of which there are few. */
  mark(text: string): Out;
  cut(text: string, room: number): string;
}

export function createLeaves<Out>(
  notation: Notation<Out>,
  meter: Meter,
  stringLength: number,
  isSecret: IsSecret | undefined,
): Leaves<Out> {
  const spelled = byName(notation.word);
  const cut = (text: string, room: number): string =>
    mask(text, Math.min(stringLength, room), isSecret);

  function primitive(value: unknown, room: number): Out {
    if (typeof value === "string") return string(value, room);
    if (typeof value === "number") {
      if (Object.is(value, -0)) return mark("-0");
      return isFinite(value) ? literal(value, `${value}`) : mark(`${value}`);
    }
    if (typeof value === "boolean") return literal(value, value ? "true" : "false");
    if (value === null) return literal(null, "null");
    if (value === undefined) return mark("undefined");
    if (value === GETTER) return mark("[getter]");
    if (typeof value !== "bigint") return word(String(value), room);
    // The time to write one in decimal grows faster than its size.
    return BigInt.asIntN(4096, value) === value ? word(`${value}n`, room) : mark("[huge BigInt]");
  }

  function string(value: string, room: number): Out {
    if (value === REDACTED) return mark(REDACTED);
    const isPlain = value.length <= Math.min(stringLength, room) && isOrdinary(value);
    const text = isPlain ? value : cut(value, room);
    meter.spent += text.length + 2;
    return isPlain ? notation.plainString(text) : notation.string(text);
  }

  function literal(value: number | boolean | null, text: string): Out {
    meter.spent += text.length;
    return notation.literal(value, text);
  }

  function word(whole: string, room: number): Out {
    const text = cut(whole, room);
    meter.spent += text.length + 2;
    return notation.word(text);
  }

  function mark(text: string): Out {
    meter.spent += text.length + 2;
    return spelled(text);
  }

  return { primitive, word, mark, cut };
}
