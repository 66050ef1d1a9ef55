/** Rows narrower than this are harder to read than the terminal's own wrapping. */
const NARROWEST = 24;

/** A colour code, or a character. */
// eslint-disable-next-line no-control-regex
const PIECES = /\x1b\[\d+m|./gu;
const WIDE = /[\p{Emoji_Presentation}\p{Ideographic}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;

const widthOf = (piece: string): number => (piece[0] === "\x1b" ? 0 : WIDE.test(piece) ? 2 : 1);

/** Breaks a coloured text into rows of at most `width` columns, at spaces where it can. */
export function wrap(text: string, width: number): string[] {
  if (width < NARROWEST || text.length * 2 <= width) return [text];
  const rows: string[] = [];
  let row = "";
  let used = 0;

  function nextRow(): void {
    rows.push(row);
    row = "";
    used = 0;
  }

  for (const word of text.split(/(?<= )/)) {
    const pieces = word.match(PIECES) ?? ([] as string[]);
    const needed = pieces.reduce((sum, piece) => sum + widthOf(piece), 0);
    if (used + needed > width && needed <= width) nextRow();
    for (const piece of pieces) {
      if (used + widthOf(piece) > width) nextRow();
      row += piece;
      used += widthOf(piece);
    }
  }
  return [...rows, row];
}
