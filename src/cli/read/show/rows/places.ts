// The places that end a call's row: where its function is, the statement that it ended `at`, and the
// one that it was called `from`.
import { basename } from "node:path";
import { escape, memoizeByName } from "../../../../runtime/internal.js";
import type { LogEvent } from "../../input/event.js";
import { type FunctionPlace, parsePlace, type Place, type Places } from "../../places.js";

/** Gives a memoized function from the field `from` or `at` to what `write` makes of its place, or else "". */
function statementText(write: (place: Place) => string): (field: unknown) => string {
  const textOf = memoizeByName((field) => {
    const place = parsePlace(field);
    return place ? write(place) : "";
  });
  return (field) => (typeof field === "string" ? textOf(field) : "");
}

const fullAt = statementText(({ line, column }) => ` at :${line}:${column}`);
const fullFrom = statementText(
  ({ file, line, column }) => ` from ${escape(basename(file))}:${line}:${column}`,
);

/** `src/cart.ts:1:10 at :2:14 from main.ts:12:3` */
export function fullPlaces(
  site: FunctionPlace,
  entry: LogEvent | undefined,
  exit: LogEvent | undefined,
): string {
  const statements = fullAt(exit?.fields.at) + fullFrom(entry?.fields.from);
  return `${escape(site.file)}:${site.line}:${site.column}${statements}`;
}

/** `at cart.ts:2 from :12`. A place has its file only if that is not the file of `parent`, the row above. */
export function shortPlaces(
  site: FunctionPlace,
  entry: LogEvent | undefined,
  exit: LogEvent | undefined,
  parent: FunctionPlace | undefined,
  places: Places,
): string {
  const [from, at] = [parsePlace(entry?.fields.from), parsePlace(exit?.fields.at)];
  const textOf = (place: Place): string =>
    place.file === parent?.file ? places.lineText(place) : places.text(place, true);
  return (at ? `at ${textOf(at)}` : textOf(site)) + (from ? ` from ${textOf(from)}` : "");
}
