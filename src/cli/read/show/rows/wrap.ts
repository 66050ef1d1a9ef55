/** Rows narrower than this are harder to read than the terminal's own wrapping. */
const NARROWEST = 24;
/** The lines of a text after its first are indented by this many columns. */
export const HANG = 4;

/** A colour code, or a character. */
// eslint-disable-next-line no-control-regex
const PIECES = /\x1b\[\d+m|./gu;
// eslint-disable-next-line no-control-regex
const COLOURS = /\x1b\[\d+m/g;
/** Rules out most texts quickly. No character before U+2300 is wide. */
const MAY_BE_WIDE = /[\u2300-\uffff]/;
const WIDE = /[\p{Emoji_Presentation}\p{Ideographic}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;

const pieceWidth = (piece: string): number => (piece[0] === "\x1b" ? 0 : WIDE.test(piece) ? 2 : 1);

/** Stands for a space at which `wrap` is not to break. No text of a log has it, as controls are escaped. */
const GLUE = "\0";

export const unbreakable = (text: string): string => text.replaceAll(" ", GLUE);

/** The columns that a coloured text takes. */
export const widthOf = (text: string): number =>
  MAY_BE_WIDE.test(text)
    ? [...(text.match(PIECES) ?? [])].reduce((sum, piece) => sum + pieceWidth(piece), 0)
    : text.replace(COLOURS, "").length;

/**
 * Breaks a coloured text into rows of at most `width` columns, at spaces where it can. The rows after
 * the first are narrower by `hang`.
 */
export const wrap = (text: string, width: number, hang: number): string[] =>
  breakRows(text, width, hang).map((row) => row.trimEnd().replaceAll(GLUE, " "));

function breakRows(text: string, width: number, hang: number): string[] {
  if (width - hang < NARROWEST || widthOf(text) <= width) return [text];
  const rows: string[] = [];
  let row = "";
  let used = 0;

  function nextRow(): void {
    rows.push(row);
    row = "";
    used = hang;
  }

  // A word that is too long for any row breaks after a `(` or a `=`, if it has one.
  const words = text
    .split(/(?<= )/)
    .flatMap((word) => (widthOf(word) > width - hang ? word.split(/(?<=[(=])/) : word));
  for (const word of words) {
    const pieces = word.match(PIECES) ?? ([] as string[]);
    const needed = widthOf(word.trimEnd());
    if (used + needed > width && needed <= width - hang) nextRow();
    for (const piece of pieces) {
      if (used + pieceWidth(piece) > width) {
        if (piece === " ") continue;
        nextRow();
      }
      row += piece;
      used += pieceWidth(piece);
    }
  }
  return [...rows, row];
}
