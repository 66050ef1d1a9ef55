// In a browser's console, a line is short, and its objects follow as copies that can be expanded.
import { writeToConsole } from "../host/output.js";
import { isObject } from "../reflect.js";
import type { Options } from "../types.js";
import { recordFormat } from "./record.js";
import type { Format } from "./event-format.js";
import { textFormat } from "./text-line.js";

const BRIEF = { depth: 0, stringLength: 100 };

const isShownWhole = (value: unknown): boolean =>
  typeof value === "string" ? value.length <= BRIEF.stringLength : !isObject(value);

export function browserConsole(options: Options): Format<void> {
  const heading = textFormat({ ...options, limits: { ...options.limits, ...BRIEF } }, false);
  const recordOf = recordFormat(options);
  return (event, level, thrown) => {
    const { record, message } = recordOf(event, level, thrown);
    const { values, args, result, error, context } = record;
    const copies = [
      ...[values, args].filter((input) => !Object.values(input ?? {}).every(isShownWhole)),
      ...[message, result, error, context].filter((copy) => !isShownWhole(copy)),
    ];
    writeToConsole(heading(event, level, thrown).slice(0, -1), ...copies);
  };
}
