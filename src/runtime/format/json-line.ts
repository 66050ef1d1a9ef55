import { wallTime } from "../host/clock.js";
import { state } from "../state.js";
import type { Options } from "../types.js";
import { JSON_TEXT } from "./notations.js";
import { createPrinter } from "./printer.js";
import { type Format, sized } from "./sized.js";
import { escape, fits } from "./text.js";
import { stackOf } from "./thrown.js";

/** In milliseconds, to the microsecond. */
export const rounded = (duration: number): number => Math.round(duration * 1000) / 1000;

/** What is kept comes from `join`: V8 holds a sum of strings as a tree, which each line would walk. */
export function jsonFormat(options: Options): Format<string> {
  const printer = createPrinter(options, JSON_TEXT);
  const { value, values, args } = printer;
  let lastTime: number | undefined;
  let opening: string;

  return sized(options, printer, {
    heading: (name, file, { line, column }) =>
      [
        '"',
        escape(JSON.stringify({ name, file, line, column, ...state.origin })).slice(1, -1),
      ].join(),

    render(event, heading, room) {
      const time = wallTime();
      if (time !== lastTime) opening = ['{"time":', (lastTime = time), ',"kind":"'].join("");
      let line = opening + event.kind + heading;
      if ("id" in event) line += `,"id":${event.id},"depth":${event.depth}`;
      if (event.parent) line += `,"parent":${event.parent}`;
      if (event.root) line += `,"root":${event.root}`;
      if (event.context) line += `,"context":${value(event.context, room / 4)}`;
      if ("duration" in event) line += `,"duration":${rounded(event.duration)}`;
      if ("message" in event) line += `,"message":${value(event.message, room / 2)}`;
      if ("values" in event && event.values) {
        return `${line},"values":{${values(event.values, room)}}}\n`;
      }
      if ("args" in event && event.args) line += `,"args":[${args(event.args, room)}]`;
      if ("result" in event) line += `,"result":${value(event.result, room)}`;
      if ("error" in event) line += `,"error":${value(event.error, room, stackOf(event))}`;
      return `${line}}\n`;
    },

    fits,
  });
}
