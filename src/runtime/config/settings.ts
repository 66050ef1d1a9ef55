import { browserConsole } from "../format/browser-console.js";
import { jsonFormat } from "../format/json-line.js";
import type { Format } from "../format/event-format.js";
import { textFormat } from "../format/text-line.js";
import { standardErrorHasColour } from "../host/node.js";
import { hasBrowserConsole, writeLine } from "../host/output.js";
import { state } from "../state.js";
import type { Options } from "../types.js";
import { readEnvironment } from "./environment.js";
import { compileFilter } from "./filter.js";

/** Values derived from the options, cached until `configure` changes them. */
interface Settings {
  isOn: (file: string, name: string) => boolean;
  emit: Format<unknown>;
}

/** Does `work` once for each change of the options. */
export function perOptions<Result>(work: (options: Options) => Result): () => Result {
  let options: Options | undefined;
  let result: Result;
  return () => {
    if (options !== state.options) {
      result = work(state.options);
      options = state.options;
    }
    return result;
  };
}

export const settings = /* @__PURE__ */ perOptions((options): Settings => {
  const environment = (state.environment ??= readEnvironment());
  const { filter = environment.filter ?? "on", format = environment.format, sink } = options;
  const emit: Format<unknown> = sink ? (event) => sink(event) : output(options, format === "json");
  return { isOn: compileFilter(filter), emit };
});

function output(options: Options, isJson: boolean): Format<unknown> {
  const keeper = options.keep && state.keeper;
  if (!isJson && !options.write && !keeper && hasBrowserConsole()) return browserConsole(options);
  const { write = writeLine } = options;
  const line = isJson
    ? jsonFormat(options)
    : textFormat(options, !options.write && standardErrorHasColour());
  if (!keeper) return (event, level, thrown) => write(line(event, level, thrown));
  const output = { format: line, write };
  return (event, level, thrown) => keeper.take(event, line(event, level, thrown), output);
}
