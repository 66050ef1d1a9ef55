// An event as one line of JSON.
import { wallTime } from "../host/clock.js";
import type { TraceEvent } from "../types.js";
import {
  createFormat,
  type EventDetails,
  type Format,
  type FormatOptions,
} from "./event-format.js";
import { numberField, openingWriter, type WriteOpening } from "./json-pieces.js";
import type { Key } from "./keys.js";
import { JSON_TEXT } from "./notations.js";
import { createPrinter } from "./printer.js";
import { statementWriter } from "./statements.js";
import { escape, fits, quote } from "./text.js";
import type { Walk } from "./walk.js";

interface JsonHeading {
  opening: WriteOpening;
  keys: Key[];
}

type Exit = Extract<TraceEvent, { duration: number }>;

function inputFields(
  event: Exclude<TraceEvent, Exit>,
  { keys }: JsonHeading,
  walk: Walk<string>,
  room: number,
): string {
  if ("args" in event && event.args) {
    return `,"args":[${walk.types.field("/args", walk.args(event.args, room))}]`;
  }
  const message =
    "message" in event ? `,"message":${walk.word(event.message ?? "", room / 2)}` : "";
  return event.values
    ? `${message},"values":{${walk.types.field("/values", walk.values(event.values, room, keys))}}`
    : message;
}

function typesField({ types }: Walk<string>): string {
  let members = "";
  for (const { json } of types.entries) members = JSON_TEXT.addItem(members, json);
  return members && `,"types":{${members}}`;
}

export function jsonFormat(options: FormatOptions): Format<string> {
  const depthField = numberField("depth");
  const fromField = statementWriter((text) => `,"from":${quote(text)}`);
  const atField = statementWriter((text) => `,"at":${quote(text)}`);
  // These two take microseconds, and write milliseconds.
  const durationField = numberField("duration", 1000);
  const overheadField = numberField("overhead", 1000);

  function outcomeFields(
    event: Exit,
    details: EventDetails,
    walk: Walk<string>,
    room: number,
  ): string {
    const overhead = Math.round((details.overhead ?? 0) * 1000);
    let fields = durationField(Math.round(event.duration * 1000));
    if (overhead) fields += overheadField(overhead);
    if (details.generatorTimes) fields += `,${JSON.stringify(details.generatorTimes).slice(1, -1)}`;
    if (event.kind === "throw") {
      const error = walk.thrown(event.error, room, details.throwReader?.stackOf(event));
      return `${fields},"error":${walk.types.field("/error", error)}`;
    }
    if (details.isUnfollowed) fields += ',"followed":false';
    return "result" in event
      ? `${fields},"result":${walk.types.field("/result", walk.value(event.result, room))}`
      : fields;
  }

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
      if (event.from) line += fromField(event.from, room);
      if (event.at) line += atField(event.at, room);
      if (context) {
        line += `,"context":${walk.types.field("/context", walk.value(context, room / 4))}`;
      }
      line += isExit
        ? outcomeFields(event, details, walk, room)
        : inputFields(event, heading, walk, room);
      return `${line}${typesField(walk)}}\n`;
    },

    fits,
  });
}
