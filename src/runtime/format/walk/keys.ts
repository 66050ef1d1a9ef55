import { LABEL } from "./costs.js";
import { mask } from "../masking/mask.js";
import type { IsSecret } from "../masking/secret-names.js";
import { isValueField } from "../masking/siblings.js";
import { memoizeByName } from "../caches/memoize.js";
import type { Label } from "./notations.js";
import { LONGEST_NAME } from "../text.js";

/** A property name, checked against `redact` and escaped once. */
export interface Key extends Label {
  name: string;
  isSecret: boolean;
  /** A sibling may show such a field to be a secret: see masking/siblings.ts. */
  isValue: boolean;
  /** The name as it is shown, as a step of a JSON Pointer. */
  step: string;
  /** About how many characters the name takes in a line, with its punctuation. */
  size: number;
}

/**
 * Gives a memoized function from a name to its `Key`. `spell` writes a masked name in a notation.
 * With `isCode`, a name is an expression, in which `token==null` gives no token away.
 */
export function keyCache(
  spell: (name: string) => Label,
  isSecret: IsSecret | undefined,
  isCode = false,
): (name: string) => Key {
  return memoizeByName((name) => {
    const isSplit = isCode && name.length <= LONGEST_NAME;
    const parts = isSplit ? name.split(/\b(?===)/) : [name];
    const shown = parts.map((part) => mask(part, LONGEST_NAME, isSecret)).join("");
    const { first, later } = spell(shown);
    return {
      name,
      first,
      later,
      isSecret: !!isSecret?.(name),
      isValue: isValueField(name),
      step: `/${shown.replace(/~/g, "~0").replace(/\//g, "~1")}`,
      size: shown.length + LABEL,
    };
  });
}
