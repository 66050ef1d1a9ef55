// An event as one line of JSON.
import { wallTime } from "../host/clock.js";
import type { TraceEvent } from "../types.js";
import { createFormat, type Format, type FormatOptions } from "./event-format.js";
import { idField, numberField } from "./json-numbers.js";
import type { Key } from "./keys.js";
import { JSON_TEXT } from "./notations.js";
import { createPrinter } from "./printer.js";
import { escape, fits } from "./text.js";

interface Heading {
  /** The name and the place. */
  fields: string;
  keys: Key[];
  /** The starts of its last exit's line, and of its last other line. */
  openings: Opening[];
}

interface Opening {
  time: number;
  kind: TraceEvent["kind"];
  text: string;
}

/** What a site's lines of one kind start with, for a millisecond. `join` gives V8 a flat string. */
function opening({ fields, openings }: Heading, kind: TraceEvent["kind"], slot: number): string {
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
  const durationField = numberField("duration", 1000);
  const overheadField = numberField("overhead", 1000);
  const parentField = idField("parent");
  const rootField = idField("root");

  return createFormat(options, createPrinter(options, JSON_TEXT), {
    heading: (name, file, { line, column }): Heading => ({
      fields: escape(JSON.stringify({ name, file, line, column, ...options.origin })).slice(1, -1),
      keys: [],
      openings: [],
    }),

    render(event, details, heading, walk, room) {
      const { kind, context } = event;
      const isExit = kind === "return" || kind === "throw";
      let line = opening(heading, kind, Number(isExit));
      if (isExit || kind === "enter") line += event.id + depthField(event.depth);
      if (event.parent || event.root) line += parentField(event.parent) + rootField(event.root);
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
