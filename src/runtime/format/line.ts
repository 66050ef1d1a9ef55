import { wallTime } from "../host/clock.js";
import type { SourceLocation } from "../location.js";
import { currentDepth } from "../state.js";
import type { Options, TraceEvent } from "../types.js";
import { createPrinter, DEFAULT_LIMITS } from "./printer.js";
import { clip, escape, fits } from "./text.js";

export type Format = (event: TraceEvent) => string;

const LONGEST_HEADING = 500;
const DEEPEST_INDENT = 40;

const enum Colour {
  Dim = 2,
  Red = 31,
  Cyan = 36,
}

/**
 * Keeps each line within the size, and each site's heading for its next event. What is kept comes
 * from `join` or `slice`: V8 holds a sum of strings as a tree, which each line would walk again.
 */
function format<Heading>(
  { limits }: Options,
  spell: (name: string, file: string, location: SourceLocation) => Heading,
  render: (event: TraceEvent, heading: Heading, room: number) => string,
): Format {
  const size = limits?.size ?? DEFAULT_LIMITS.size;
  const headings = new WeakMap<SourceLocation, [name: string, most: number, Heading]>();

  return (event) => {
    const { name, location } = event;
    // Escapes and wide characters take more than the room that they are given, so this may retry.
    for (let room = size - size / 8; ; room >>= 1) {
      const most = Math.min(room, LONGEST_HEADING);
      let known = headings.get(location);
      if (known?.[0] !== name || known[1] !== most) {
        known = [name, most, spell(clip(name, most), clip(location.file, most), location)];
        headings.set(location, known);
      }
      const line = render(event, known[2], room);
      if (!room || fits(line, size)) return line;
    }
  };
}

export function jsonFormat(options: Options): Format {
  const { value, values, args } = createPrinter(options, true);
  let lastTime: number | undefined;
  let opening: string;

  return format(
    options,
    (name, file, { line, column }) =>
      `",${escape(JSON.stringify({ name, file, line, column })).slice(1)}`.slice(0, -1),
    (event, heading, room) => {
      const time = wallTime();
      if (time !== lastTime) opening = ['{"time":', (lastTime = time), ',"kind":"'].join("");
      let line = opening + event.kind + heading;
      if ("id" in event) line += `,"id":${event.id},"depth":${event.depth}`;
      if ("duration" in event) line += `,"duration":${Math.round(event.duration * 1000) / 1000}`;
      if ("message" in event) line += `,"message":${value(event.message, room / 2)}`;
      if ("values" in event && event.values) {
        return `${line},"values":{${values(event.values, room)}}}\n`;
      }
      if ("args" in event && event.args) line += `,"args":[${args(event.args, room)}]`;
      if ("result" in event) line += `,"result":${value(event.result, room)}`;
      if ("error" in event) line += `,"error":${value(event.error, room)}`;
      return `${line}}\n`;
    },
  );
}

export function textFormat(options: Options, colour: boolean): Format {
  const { value, values, args, word } = createPrinter(options, false);
  const paint = (code: Colour, text: string): string =>
    colour && text ? `\x1b[${code}m${text}\x1b[0m` : text;

  return format(
    options,
    (name, file, { line, column }) =>
      [
        [paint(Colour.Dim, `${escape(file)}:${line}:${column}`), ""].join(" "),
        paint(Colour.Cyan, escape(name)),
      ] as const,
    (event, [place, name], room) => {
      const depth = "depth" in event ? event.depth : currentDepth();
      const start = "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + place;
      if (event.kind === "parameters") return `${start}${name}(${values(event.values, room)})\n`;
      if (event.kind === "enter") {
        const input = event.args ? args(event.args, room) : values(event.values ?? {}, room);
        return `${start}→ ${name}(${input})\n`;
      }
      if (event.kind === "value") {
        const message = word(event.message ?? "", room / 2);
        const parts = [name && `${name}:`, message, values(event.values, room)];
        return `${start}${parts.filter(Boolean).join(" ")}\n`;
      }
      const outcome =
        event.kind === "throw"
          ? paint(Colour.Red, ` threw ${value(event.error, room)}`)
          : "result" in event
            ? ` = ${value(event.result, room)}`
            : "";
      return `${start}← ${name}${outcome} ${paint(Colour.Dim, `(${event.duration.toFixed(2)} ms)`)}\n`;
    },
  );
}
