import { compileFilter, isFilter } from "./filter.js";
import { type Format, jsonFormat, textFormat } from "../format/line.js";
import { quote } from "../format/text.js";
import { variable } from "../host/process.js";
import { attempt } from "../host/attempt.js";
import { standardErrorHasColour } from "../host/node.js";
import { warn, writeLine } from "../host/output.js";
import { state } from "../state.js";
import type { Options, TraceEvent } from "../types.js";

/** The work that follows from the options, done once for each change of them. */
interface Settings {
  options: Options;
  isOn: (file: string, name: string) => boolean;
  /** For the adapters too, whatever the format. */
  json: Format;
  sink: (event: TraceEvent) => unknown;
}

let cached: Settings | undefined;

export function settings(): Settings {
  return cached?.options === state.options ? cached : (cached = compile(state.options));
}

export const isFormat = (value: unknown): value is "text" | "json" =>
  value === "text" || value === "json";

function compile(options: Options): Settings {
  const environment = (state.environment ??= readEnvironment());
  const { filter = environment.filter ?? "on", format = environment.format } = options;
  const { write = writeLine } = options;
  const json = jsonFormat(options);
  const line =
    format === "json" ? json : textFormat(options, !options.write && standardErrorHasColour());
  const sink = options.sink ?? ((event: TraceEvent): unknown => write(line(event)));
  return { options, isOn: compileFilter(filter), json, sink };
}

/** Read at the first use, not at import, so that a `.env` loader has had its turn. */
function readEnvironment(): Options {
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
