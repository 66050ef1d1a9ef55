import { originText } from "../host/node.js";
import { isThenable } from "../reflect.js";
import type { Options, TraceEvent } from "../types.js";
import type { Key } from "./keys.js";
import { TEXT } from "./notations.js";
import { createPrinter } from "./printer.js";
import { type Format, createFormat } from "./event-format.js";
import { escape, fits } from "./text.js";
import type { Thrown } from "./thrown.js";
import type { Walk } from "./walk.js";

const DEEPEST_INDENT = 40;

const enum Colour {
  Dim = 2,
  Red = 31,
  Cyan = 36,
}

interface Heading {
  place: string;
  name: string;
  keys: Key[];
}

export function textFormat(options: Options, colour: boolean): Format<string> {
  const origin = originText();
  const paint = (code: Colour, text: string): string =>
    colour && text ? `\x1b[${code}m${text}\x1b[0m` : text;

  function story(
    event: TraceEvent,
    { name, keys }: Heading,
    walk: Walk<string>,
    room: number,
    thrown?: Thrown,
  ): string {
    if (event.kind === "parameters") return `${name}(${walk.values(event.values, room, keys)})`;
    if (event.kind === "enter") {
      if (event.args) return `→ ${name}(${walk.args(event.args, room)})`;
      return `→ ${name}(${event.values ? walk.values(event.values, room, keys) : "…"})`;
    }
    if (event.kind === "value") {
      const message = walk.word(event.message ?? "", room / 2);
      return [name && `${name}:`, message, walk.values(event.values, room, keys)]
        .filter(Boolean)
        .join(" ");
    }
    const duration = paint(Colour.Dim, `(${event.duration.toFixed(2)} ms)`);
    if (event.kind === "throw") {
      const place = thrown?.placeOf(event);
      const at = place ? ` at ${walk.word(place, room / 4)}` : "";
      return `← ${name}${paint(Colour.Red, ` threw ${walk.value(event.error, room)}`)}${at} ${duration}`;
    }
    if (!("result" in event)) return `← ${name} ${duration}`;
    const note = isThenable(event.result) ? ", not followed" : "";
    return `← ${name} = ${walk.value(event.result, room)}${note} ${duration}`;
  }

  return createFormat(createPrinter(options, TEXT), {
    heading: (name, file, { line, column }): Heading => ({
      keys: [],
      place: [paint(Colour.Dim, `${escape(file)}:${line}:${column}`), ""].join(" "),
      name: paint(Colour.Cyan, escape(name)),
    }),

    render(event, heading, walk, room, level, thrown) {
      const chain = event.root
        ? `#${event.root} ${"  ".repeat(Math.min(level, DEEPEST_INDENT))}`
        : "";
      const context = event.context
        ? ` ${paint(Colour.Dim, walk.value(event.context, room / 4))}`
        : "";
      return `${origin}${chain}${heading.place}${story(event, heading, walk, room, thrown)}${context}\n`;
    },

    fits,
  });
}
