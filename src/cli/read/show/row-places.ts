// The places that end a call's row: where its function is, the statement that it ended `at`, and the
// one that it was called `from`.
import { basename } from "node:path";
import { escape, memoizeByName } from "../../../runtime/internal.js";
import type { LogEvent } from "../input/event.js";
import { type FunctionPlace, parsePlace, type Place, type Places } from "../places.js";

/** Two ways to write a row's places. `brief` is for a row that has no room for `full`. */
export interface RowPlaces {
  full: string;
  brief: string;
  /** Whether there is a `from` or an `at`. */
  hasStatements: boolean;
}

/** Gives a memoized function from the field `from` or `at` to what `write` makes of its place, or else "". */
function statementText(write: (place: Place) => string): (field: unknown) => string {
  const textOf = memoizeByName((field) => {
    const place = parsePlace(field);
    return place ? write(place) : "";
  });
  return (field) => (typeof field === "string" ? textOf(field) : "");
}

const wideAt = statementText(({ line, column }) => ` at :${line}:${column}`);
const wideFrom = statementText(
  ({ file, line, column }) => ` from ${escape(basename(file))}:${line}:${column}`,
);

/** `src/cart.ts:1:10 at :2:14 from main.ts:12:3` */
export function widePlaces(
  site: FunctionPlace,
  entry: LogEvent | undefined,
  exit: LogEvent | undefined,
): RowPlaces {
  const statements = wideAt(exit?.fields.at) + wideFrom(entry?.fields.from);
  const full = `${escape(site.file)}:${site.line}:${site.column}${statements}`;
  return { full, brief: full, hasStatements: !!statements };
}

/** `at cart.ts:2 from main.ts:12`, or briefly `at :2 from :12`. `caller` is the function of the row's parent. */
export function narrowPlaces(
  site: FunctionPlace,
  entry: LogEvent | undefined,
  exit: LogEvent | undefined,
  caller: FunctionPlace | undefined,
  places: Places,
): RowPlaces {
  const [from, at] = [parsePlace(entry?.fields.from), parsePlace(exit?.fields.at)];
  const own = at ? `at ${places.text(at, true)}` : places.text(site, true);
  if (!from && !at) return { full: own, brief: own, hasStatements: false };
  const origin =
    from && `from ${from.file === caller?.file ? places.lineText(from) : places.text(from, true)}`;
  return {
    full: words(own, origin),
    brief: words(at && `at ${places.lineText(at)}`, origin),
    hasStatements: true,
  };
}

const words = (...all: (string | undefined)[]): string => all.filter(Boolean).join(" ");
