// Libraries' ids, times and numbers, shown as their own `toString` or `toISO` gives them.
import { ownValue } from "../../reflect.js";
import { hasOwn, type Kind, tagOf } from "./kind.js";

/**
 * `spell` is the method that gives the text, when called with `argument`. The prototype also has
 * `members`, and an instance `mark`.
 */
type ValueType = [spell: string, members: string[], mark?: string, argument?: unknown];

/** A minifier renames classes, and leaves these names alone. */
const TYPES: ValueType[] = [
  ["toHexString", ["_bsontype", "getTimestamp"]], // bson's ObjectId
  ["toHexString", ["toBinary", "inspect"], "sub_type"], // bson's UUID
  ["toString", ["_bsontype", "toExtendedJSON", "toJSON"]], // bson's Decimal128, Double and Int32
  ["toString", ["_bsontype", "toBigInt"], "high"], // bson's Long
  ["toString", ["toISO", "toMillis", "zoneName"], "isLuxonDateTime"],
  ["toString", ["toISO", "toMillis", "shiftTo"], "isLuxonDuration"],
  ["toISO", ["splitAt"], "isLuxonInterval"],
  ["toISOString", ["isDST", "utcOffset"], "_offset", true], // Moment, with an offset
  ["toISOString", ["isDST", "utcOffset"], "_isAMomentObject"],
  ["format", ["$utils", "utcOffset"], "$offset", "YYYY-MM-DDTHH:mm:ss.SSSZ"], // Day.js, with an offset
  ["toJSON", ["$utils", "utcOffset"], "$d"], // Day.js
  ["toString", ["toExponential", "sqrt", "plus"], "e"], // decimal.js and big.js
];

const TEMPORAL: ValueType = ["toString", ["toJSON", "toLocaleString"]];

export const valueTypes: Kind = (prototype) => {
  // The `toString` of bson's Binary decodes its bytes as text.
  if (hasOwn(prototype, "_bsontype", "put")) return undefined;
  const types = tagOf(prototype).startsWith("Temporal.") ? [TEMPORAL] : TYPES;
  const fitting = types.filter(([spell, members]) => hasOwn(prototype, spell, ...members));
  if (!fitting.length) return undefined;
  return (value) => {
    // An entry with an `argument` is for an offset, and an offset of 0 is written as `Z`.
    const type = fitting.find(
      ([, , mark, argument]) => !mark || (argument ? ownValue(value, mark) : hasOwn(value, mark)),
    );
    if (!type) return undefined;
    const [spell, , , argument] = type;
    const method = ownValue(prototype, spell) as (argument: unknown) => unknown;
    const word = method.call(value, argument) ?? "Invalid Date";
    return typeof word === "string" ? { word } : undefined;
  };
};
