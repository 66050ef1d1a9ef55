// Fits a text to a width. The text is given in pieces, some of which can be cut. This file knows nothing of calls.
import { HANG, widthOf } from "./wrap.js";

/** Gives a piece in about `room` characters, or in the fewest that it can be read in. `Infinity` gives it whole. */
export type Elastic = (room: number) => string;
export type Piece = string | Elastic;

/** The most characters of one piece, however wide the output is. */
const MOST_ROOM = 1000;
/** About how many columns stay empty where a text wraps, since it breaks at a space. */
const RAGGED_EDGE = 8;
/** How many lines a text may take beyond those that it was given, if its pieces cannot be cut any shorter. */
const EXTRA_LINES = 2;

/** Divides `room` evenly. What one of `needs` does not use goes to the others. */
export function fairShares(needs: number[], room: number): number[] {
  const sorted = [...needs].sort((a, b) => a - b);
  let share = room;
  for (const [index, need] of sorted.entries()) {
    share = Math.floor(room / (sorted.length - index));
    if (need > share) break;
    room -= need;
  }
  return needs.map((need) => Math.min(need, share));
}

export const joinWhole = (pieces: Piece[]): string =>
  pieces.reduce<string>(
    (text, piece) => text + (typeof piece === "string" ? piece : piece(Infinity)),
    "",
  );

/** The text of `pieces`, cut to take `lines` lines of `width` columns when it is wrapped. */
export function fit(pieces: Piece[], width: number, lines: number): string {
  const elastics = pieces.filter((piece) => typeof piece !== "string");
  const join = (texts: string[]): string =>
    pieces
      .map((piece) => (typeof piece === "string" ? piece : texts[elastics.indexOf(piece)]))
      .join("");
  if (width === Infinity) return join(elastics.map((piece) => piece(MOST_ROOM)));

  const fixed = widthOf(join([]));
  for (let count = lines; ; count++) {
    const room = count * width - (count - 1) * (HANG + RAGGED_EDGE) - fixed;
    const texts = share(elastics, room);
    if (widthOf(texts.join("")) <= room || count === lines + EXTRA_LINES) return join(texts);
  }
}

/** Each piece gets an even share. The last gets at least as much as any before it has taken. */
function share(pieces: Elastic[], room: number): string[] {
  const needs = pieces.map((piece) => widthOf(piece(Math.min(2 * room, MOST_ROOM))));
  const shares = fairShares(needs, room);
  let [left, widest] = [room, 0];
  return pieces.map((piece, index) => {
    const own = index < pieces.length - 1 ? (shares[index] ?? 0) : Math.max(left, widest);
    const text = within(piece, Math.min(own, MOST_ROOM));
    left -= widthOf(text);
    widest = Math.max(widest, widthOf(text));
    return text;
  });
}

/** A piece counts characters, and a wide character or an escape takes more than one column. */
function within(piece: Elastic, columns: number): string {
  let text = piece(columns);
  for (let room = columns; room > 0 && widthOf(text) > columns;) {
    room -= Math.ceil((widthOf(text) - columns) / 2) + 1;
    text = piece(room);
  }
  return text;
}
