// How much of a value a text line shows, unless the user has set limits, and what goes first.
import { peek } from "./peek.js";

/** In characters: for an object of no known kind, and for a whole value. */
export const OBJECT_BUDGET = 1000;
export const VALUE_BUDGET = 2000;

const SHORT_STRING = 60;
const MOST_RANKED = 1000;
/** Kept back for each property to come: its name, and the mark of its cut. */
const RESERVE = 30;

export interface MemberPlan {
  names: string[];
  /** The room for the property at this index, of all that is left. */
  share(index: number, left: number): number;
}

/** Public before private, and of each, short values before those that share the rest evenly. */
export function planShortFirst(object: object, all: string[]): MemberPlan {
  const ranks: [string[], string[], string[], string[]] = [[], [], [], []];
  const [short, long, privateShort, privateLong] = ranks;
  for (const name of all.slice(0, MOST_RANKED)) {
    const value = peek(object, name);
    const isLong =
      typeof value === "string"
        ? value.length > SHORT_STRING
        : !!value && typeof value === "object";
    if (/^[_$]/.test(name) && name !== "_id") (isLong ? privateLong : privateShort).push(name);
    else (isLong ? long : short).push(name);
  }
  const rivals = ranks.flatMap((names, rank) =>
    names.map((_, index) => (rank % 2 ? names.length - index : 0)),
  );
  return {
    names: ranks.flat(),
    share(index, left) {
      const count = rivals[index];
      return count ? left / count - RESERVE : SHORT_STRING;
    },
  };
}
