import type { SourceLocation } from "../location.js";
import type { TraceEvent } from "../types.js";
import { mask } from "./masking/mask.js";
import { type Conceal, concealerOf } from "./masking/site-secrets.js";
import type { Printer } from "./printer.js";
import { clip } from "./text.js";
import type { Thrown } from "./thrown.js";
import { Walk } from "./walk.js";

const LONGEST_HEADING = 500;
/** Of a line, for its values. */
const ROOM_SHARE = 7 / 8;

/** One of the forms that an event is given in. */
export interface Layout<Heading, Value, Out> {
  /** Writes what all of a site's events share. */
  heading(name: string, file: string, location: SourceLocation): Heading;
  render(
    event: TraceEvent,
    heading: Heading,
    walk: Walk<Value>,
    room: number,
    level: number,
    thrown?: Thrown,
  ): Out;
  /** `characters` is about how many the walk has written. */
  fits(out: Out, size: number, characters: number): boolean;
}

/** `level` is how many calls are above the event in its chain. */
export type Format<Out> = (event: TraceEvent, level: number, thrown?: Thrown) => Out;

/** Keeps each event within the size, and what it has worked out about a site for the site's next. */
export function createFormat<Heading, Value, Out>(
  printer: Printer<Value>,
  form: Layout<Heading, Value, Out>,
): Format<Out> {
  interface Known {
    name: string;
    location: SourceLocation;
    longest: number;
    heading: Heading;
    conceal: Conceal | undefined;
  }
  const { isSecret } = printer;
  const { size } = printer.limits;
  // An integer, which V8 passes as a Smi, with no heap number.
  const firstRoom = Math.min(size * ROOM_SHARE, 1e9) | 0;
  const sites = new WeakMap<SourceLocation, Known>();
  let known: Known | undefined;

  function learn(event: TraceEvent, longest: number): Known {
    const { name, location } = event;
    const file = clip(location.file, longest);
    const heading = form.heading(mask(name, longest, isSecret), file, location);
    const learnt = { name, location, longest, heading, conceal: concealerOf(event, isSecret) };
    sites.set(location, learnt);
    return learnt;
  }

  return (event, level, thrown) => {
    // Escapes and wide characters take more than the room that they are given, so this may retry.
    for (let room = firstRoom; ; room >>= 1) {
      const longest = Math.min(room, LONGEST_HEADING);
      // An exit often follows its own entry, and a loop repeats its site.
      if (known?.location !== event.location) known = sites.get(event.location);
      if (known?.name !== event.name || known.longest !== longest) known = learn(event, longest);
      const walk = new Walk(printer);
      const out = form.render(
        known.conceal?.(event) ?? event,
        known.heading,
        walk,
        room,
        level,
        thrown,
      );
      if (form.fits(out, size, walk.spent) || !room) return out;
    }
  };
}
