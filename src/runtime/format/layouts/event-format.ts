// What the text line, the JSON line and the record have in common: each masks the values that
// the source's names show to be secret, caches a heading for each site, and fits an event to `limits.size`.
import type { SourceLocation } from "../../location.js";
import type { Options, TraceEvent } from "../../types.js";
import { mask } from "../masking/mask.js";
import { type Conceal, concealerOf } from "../masking/site-secrets.js";
import type { Printer } from "../walk/printer.js";
import { clip } from "../text.js";
import type { ThrowReader } from "./thrown.js";
import { Walk } from "../walk/walk.js";

const LONGEST_HEADING = 500;
/** The share of `limits.size` that an event's values may take at the first try. */
const ROOM_SHARE = 7 / 8;
/** About how many characters a line has besides its values and `types`. */
const OTHER_FIELDS = 200;

/** The process and the thread that a line comes from, where a program has several. */
export interface Origin {
  pid?: number;
  thread?: number;
}

/**
 * For a value's label, the other names that the source has for that value: `{ pw: ["password"] }`. A name
 * such as `"getToken()"` says that the value is derived from that, and `"[key]"` that the value labelled `key` is its name.
 */
export type Aliases = Record<string, readonly string[]>;

export interface FormatOptions extends Options {
  origin: Origin | undefined;
  aliasesOf(location: SourceLocation): Aliases | undefined;
}

/** Two fields of the exit of a generator, or of a call that consumed one. Both are in milliseconds. */
export interface GeneratorTimes {
  /** The call's own time, less `overhead`. */
  self: number;
  /** The part of a generator's duration for which it waited at `yield`. */
  suspended?: number;
}

/** What a format needs to know that is not a field of the event. All but `level` are for exits. */
export interface EventDetails {
  /** How many calls are above the event in its chain. */
  level: number;
  /** The milliseconds of the call's duration that went to tracing. */
  overhead?: number;
  generatorTimes?: GeneratorTimes | undefined;
  /** The result is a promise that `await: true` could not follow. */
  isUnfollowed?: boolean;
  throwReader?: ThrowReader;
}

export type Format<Out> = (event: TraceEvent, details: EventDetails) => Out;

/** What one format does in its own way. `Value` is what its notation makes of one value. */
export interface Layout<Heading, Value, Out> {
  /** Prepares what all of a site's events share. `name` is masked already, and it and `file` are cut. */
  heading(name: string, file: string, location: SourceLocation): Heading;
  /** `room` is about how many characters the event's values may take. `walk.finishTypes()` gives their `types`. */
  render(
    event: TraceEvent,
    details: EventDetails,
    heading: Heading,
    walk: Walk<Value>,
    room: number,
  ): Out;
  /** Whether `out` takes at most `size` bytes. `characters` is about how many the walk has written. */
  fits(out: Out, size: number, characters: number): boolean;
}

/** What is worked out once for a site, and is valid for this `name` and `headingLength`. */
interface SiteCache<Heading> {
  location: SourceLocation;
  name: string;
  headingLength: number;
  heading: Heading;
  conceal: Conceal | undefined;
}

export function createFormat<Heading, Value, Out>(
  { aliasesOf }: FormatOptions,
  printer: Printer<Value>,
  layout: Layout<Heading, Value, Out>,
): Format<Out> {
  const { isSecret } = printer;
  const { size } = printer.limits;
  // An integer, which V8 passes as a Smi, with no heap number.
  const firstRoom = Math.min(size * ROOM_SHARE, 1e9) | 0;
  /** Values and `types` together may take this much, so that a line whose values are cut still has its first entries. */
  const typesEnd = firstRoom + (firstRoom >> 4) - OTHER_FIELDS;
  const caches = new WeakMap<SourceLocation, SiteCache<Heading>>();
  const sharedWalk = new Walk(printer);
  let lastCache: SiteCache<Heading> | undefined;

  function cacheFor(event: TraceEvent, headingLength: number): SiteCache<Heading> {
    const { name, location } = event;
    // An exit often follows its own entry, and a loop repeats its site.
    if (lastCache?.location !== location) lastCache = caches.get(location);
    if (lastCache?.name === name && lastCache.headingLength === headingLength) return lastCache;

    const file = clip(location.file, headingLength);
    const heading = layout.heading(mask(name, headingLength, isSecret), file, location);
    const conceal = concealerOf(event, aliasesOf(location), isSecret);
    lastCache = { location, name, headingLength, heading, conceal };
    caches.set(location, lastCache);
    return lastCache;
  }

  return (event, details) => {
    // `room` counts characters, and an escape or a wide character takes several bytes. So an event may
    // come out too large. It is then rendered again: without `types`, and after that with half of the room.
    for (let room = firstRoom, hasTypes = true; ;) {
      const { heading, conceal } = cacheFor(event, Math.min(room, LONGEST_HEADING));
      const walk = sharedWalk.forNextEvent(hasTypes ? Math.max(room, typesEnd) : 0);
      const out = layout.render(conceal?.(event) ?? event, details, heading, walk, room);
      if (layout.fits(out, size, walk.spent) || !room) return out;
      hasTypes = !walk.types.entries.length;
      if (hasTypes) room >>= 1;
    }
  };
}
