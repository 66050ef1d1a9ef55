// An event as one line of JSON.
import { wallTime } from "../host/clock.js";
import type { TraceEvent } from "../types.js";
import { createFormat, type Format, type FormatOptions } from "./event-format.js";
import { numberField } from "./json-numbers.js";
import type { Key } from "./keys.js";
import { JSON_TEXT } from "./notations.js";
import { createPrinter } from "./printer.js";
import { escape, fits } from "./text.js";

interface JsonHeading {
  /** The fields for the name, the place and the origin. */
  fields: string;
  keys: Key[];
  /** The opening of the site's latest exit, at index 1, and of its latest other event, at index 0. */
  openings: Opening[];
}

/** A line up to the value of its `id`. */
interface Opening {
  time: number;
  kind: TraceEvent["kind"];
  text: string;
}

/**
 * Within one millisecond, a site's lines of one kind have the same opening, so it is cached. `join`
 * makes a flat string, where `+` would make a rope for V8 to flatten in every line.
 */
function opening(
  { fields, openings }: JsonHeading,
  kind: TraceEvent["kind"],
  slot: number,
): string {
  const time = wallTime();
  let last = openings[slot];
  if (last?.time !== time || last.kind !== kind) {
    const next = kind === "parameters" || kind === "value" ? "" : ',"id":';
    const text = ['{"time":', time, ',"kind":"', kind, '",', fields, next].join("");
    last = openings[slot] = { time, kind, text };
  }
  return last.text;
}

export function jsonFormat(options: FormatOptions): Format<string> {
  const depthField = numberField("depth");
  // These two take microseconds, and write milliseconds.
  const durationField = numberField("duration", 1000);
  const overheadField = numberField("overhead", 1000);

  return createFormat(options, createPrinter(options, JSON_TEXT), {
    heading: (name, file, { line, column }): JsonHeading => ({
      fields: escape(JSON.stringify({ name, file, line, column, ...options.origin })).slice(1, -1),
      keys: [],
      openings: [],
    }),

    render(event, details, heading, walk, room) {
      const { kind, context } = event;
      const isExit = kind === "return" || kind === "throw";
      let line = opening(heading, kind, Number(isExit));
      if (isExit || kind === "enter") line += `${event.id}${depthField(event.depth)}`;
      if (event.parent) line += `,"parent":${event.parent}`;
      if (event.root) line += `,"root":${event.root}`;
      if (context) line += `,"context":${walk.value(context, room / 4)}`;

      if (isExit) {
        const overhead = Math.round((details.overhead ?? 0) * 1000);
        line += durationField(Math.round(event.duration * 1000));
        if (overhead) line += overheadField(overhead);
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
