// An event as one line of JSON.
import { wallTime } from "../host/clock.js";
import { createFormat, type Format, type FormatOptions } from "./event-format.js";
import { numberField, openingWriter, type WriteOpening } from "./json-pieces.js";
import type { Key } from "./keys.js";
import { JSON_TEXT } from "./notations.js";
import { createPrinter } from "./printer.js";
import { escape, fits } from "./text.js";

interface JsonHeading {
  opening: WriteOpening;
  keys: Key[];
}

export function jsonFormat(options: FormatOptions): Format<string> {
  const depthField = numberField("depth");
  // These two take microseconds, and write milliseconds.
  const durationField = numberField("duration", 1000);
  const overheadField = numberField("overhead", 1000);

  return createFormat(options, createPrinter(options, JSON_TEXT), {
    heading: (name, file, { line, column }): JsonHeading => ({
      opening: openingWriter(
        escape(JSON.stringify({ name, file, line, column, ...options.origin })).slice(1, -1),
      ),
      keys: [],
    }),

    render(event, details, heading, walk, room) {
      const { kind, context } = event;
      const isExit = kind === "return" || kind === "throw";
      const hasId = isExit || kind === "enter";
      let line = heading.opening(wallTime(), kind, hasId ? ',"id":' : "");
      if (hasId) line += `${event.id}${depthField(event.depth)}`;
      if (event.parent) line += `,"parent":${event.parent}`;
      if (event.root) line += `,"root":${event.root}`;
      if (context) line += `,"context":${walk.value(context, room / 4)}`;

      if (isExit) {
        const overhead = Math.round((details.overhead ?? 0) * 1000);
        line += durationField(Math.round(event.duration * 1000));
        if (overhead) line += overheadField(overhead);
        if (details.generatorTimes) {
          line += `,${JSON.stringify(details.generatorTimes).slice(1, -1)}`;
        }
        if (kind === "throw") {
          return `${line},"error":${walk.value(event.error, room, details.throwReader?.stackOf(event))}}\n`;
        }
        if (details.isUnfollowed) line += ',"followed":false';
        return "result" in event
          ? `${line},"result":${walk.value(event.result, room)}}\n`
          : `${line}}\n`;
      }
      if (kind === "value" && "message" in event) {
        line += `,"message":${walk.value(event.message, room / 2)}`;
      }
      if (event.values) {
        return line + ',"values":{' + walk.values(event.values, room, heading.keys) + "}}\n";
      }
      return kind === "enter" && event.args
        ? `${line},"args":[${walk.args(event.args, room)}]}\n`
        : `${line}}\n`;
    },

    fits,
  });
}
