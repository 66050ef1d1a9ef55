import { quote } from "../format/text.js";
import { attempt } from "../host/attempt.js";
import { warn } from "../host/output.js";
import { variable } from "../host/process.js";
import type { Options } from "../types.js";
import { isFilter } from "./filter.js";

export const isFormat = (value: unknown): value is "text" | "json" =>
  value === "text" || value === "json";

/** Called when the first site runs, not at import, so that a `.env` loader can set the variables first. */
export function readEnvironment(): Options {
  return {
    filter: checked("TRACE_MACRO", isFilter, "on, off or patterns", "off"),
    format: checked("TRACE_MACRO_FORMAT", isFormat, "text or json", "text"),
  };
}

function checked<Value extends string>(
  name: string,
  isValid: (value: unknown) => value is Value,
  expected: string,
  fallback: Value,
): Value | undefined {
  const value = variable(name);
  if (value === undefined || isValid(value)) return value;
  attempt(() => warn(`${name} is ${quote(value)}; set it to ${expected}. Using ${fallback}.`));
  return fallback;
}
