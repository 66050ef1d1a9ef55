import type { SourceLocation } from "../location.js";
import { currentDepth } from "../state.js";
import type { TraceEvent } from "../types.js";
import { Printer } from "./printer.js";
import type { Rules } from "./rules.js";
import { clip, escape, fits, quote } from "./text.js";

/** The parts of a line that are the same for every event of a site. */
interface Heading {
  name: string;
  json: string;
  place: string;
  title: string;
}

const headings = new WeakMap<SourceLocation, Heading>();

function headingOf({ name, location }: TraceEvent, room: number): Heading {
  const roomy = room > 500;
  let heading = roomy ? headings.get(location) : undefined;
  if (heading?.name === name) return heading;
  const { line, column } = location;
  const [title, file] = [clip(name, roomy ? 500 : room), clip(location.file, roomy ? 500 : room)];
  heading = {
    name,
    json: `","name":${quote(title)},"file":${quote(file)},"line":${line},"column":${column}`,
    place: `${escape(file)}:${line}:${column}`,
    title: escape(title),
  };
  if (roomy) headings.set(location, heading);
  return heading;
}

type Render = (event: TraceEvent, printer: Printer, room: number, colour: boolean) => string;

/** Escapes and wide characters take more than the room that they are given, so this may retry. */
function bounded(render: Render, json: boolean) {
  return (event: TraceEvent, rules: Rules, colour = false): string => {
    for (let room = rules.size - (rules.size >> 3); ; room >>= 1) {
      const line = render(event, new Printer(rules, json), room, colour);
      if (!room || fits(line, rules.size)) return line;
    }
  };
}

let lastTime = 0;
let opening = "";

export const jsonLine = bounded((event, printer, room) => {
  const time = Date.now();
  if (time !== lastTime || !opening) opening = `{"time":${(lastTime = time)},"kind":"`;
  let line = opening + event.kind + headingOf(event, room).json;
  if ("id" in event) line += `,"id":${event.id},"depth":${event.depth}`;
  if ("duration" in event) line += `,"duration":${Math.round(event.duration * 1000) / 1000}`;
  if ("message" in event) line += `,"message":${printer.value(event.message, room / 2)}`;
  if ("values" in event && event.values)
    line += `,"values":{${printer.values(event.values, room)}}`;
  else if ("args" in event && event.args) line += `,"args":[${printer.args(event.args, room)}]`;
  else if ("result" in event) line += `,"result":${printer.value(event.result, room)}`;
  else if ("error" in event) line += `,"error":${printer.value(event.error, room)}`;
  return `${line}}\n`;
}, true);

const DEEPEST_INDENT = 40;
const [DIM, RED, CYAN] = [2, 31, 36];

export const textLine = bounded((event, printer, room, colour) => {
  const paint = (code: number, text: string): string =>
    colour ? `\x1b[${code}m${text}\x1b[0m` : text;
  const { place, title } = headingOf(event, room);
  const depth = "depth" in event ? event.depth : currentDepth();
  const start = `${"  ".repeat(Math.min(depth, DEEPEST_INDENT))}${paint(DIM, place)} `;
  const name = paint(CYAN, title);
  switch (event.kind) {
    case "parameters":
      return `${start}${name}(${printer.values(event.values, room)})\n`;
    case "value": {
      const message = escape(printer.clip(event.message ?? "", room / 2));
      const parts = [title && `${name}:`, message, printer.values(event.values, room)];
      return `${start}${parts.filter(Boolean).join(" ")}\n`;
    }
    case "enter": {
      const { args, values = {} } = event;
      return `${start}→ ${name}(${args ? printer.args(args, room) : printer.values(values, room)})\n`;
    }
    default: {
      const outcome =
        event.kind === "throw"
          ? paint(RED, ` threw ${printer.value(event.error, room)}`)
          : "result" in event
            ? ` = ${printer.value(event.result, room)}`
            : "";
      return `${start}← ${name}${outcome} ${paint(DIM, `(${event.duration.toFixed(2)} ms)`)}\n`;
    }
  }
}, false);
