// Secrets that a sibling field names, as in `{ name: "DB_PASSWORD", value: "…" }`. Kubernetes, Docker,
// HAR files and AWS list variables, headers and parameters in this way.
import { peek } from "../peek.js";
import type { IsSecret } from "./secret-names.js";
import type { TextRange } from "./secret-shapes.js";

/** `value`, or `ParameterValue`. */
export const isValueField = (name: string): boolean => /value$/i.test(name);

const namesSecret = (field: string, text: unknown, isSecret: IsSecret | undefined): boolean =>
  /(name|key)$/i.test(field) && typeof text === "string" && !!isSecret?.(text);

/** Whether a field of `object`, such as `name` or `ParameterKey`, holds a secret's name. */
export const siblingNamesSecret = (object: object, isSecret: IsSecret | undefined): boolean =>
  Object.keys(object).some((field) => namesSecret(field, peek(object, field), isSecret));

/** How many characters of JSON text are searched on each side of a value. */
const REACH = 200;
const STRING_MEMBER = /(\w+)\\*["']\s*:\s*\\*["']([^"'\\]*)/g;

/** The same test in JSON text, for the value from `start` to `end`. Its siblings are within the nearest braces. */
export function siblingInTextNamesSecret(
  text: string,
  [start, end]: TextRange,
  isSecret: IsSecret,
): boolean {
  const before = text
    .slice(Math.max(start - REACH, 0), start)
    .split("{")
    .pop();
  const [after] = text.slice(end, end + REACH).split("}");
  return [...`${before}${after}`.matchAll(STRING_MEMBER)].some(([, field = "", name]) =>
    namesSecret(field, name, isSecret),
  );
}
