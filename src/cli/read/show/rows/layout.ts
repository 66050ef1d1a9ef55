// Prints rows: the duration and its bar, the indent, and the text, which is cut and wrapped to the terminal.
import { bar, milliseconds } from "../../figures.js";
import type { View } from "../view.js";
import { fit, joinWhole, type Piece } from "./fit.js";
import { HANG, wrap } from "./wrap.js";

const DEEPEST_INDENT = 40;
/** The share of a terminal's row that the indent may take. */
const INDENT_SHARE = { short: 0.3, full: 0.5 };

export interface Row {
  pieces: Piece[];
  /** In microseconds. */
  duration?: number | undefined;
  /** A row that has failed has a red bar. */
  hasFailed?: boolean;
  /** How many lines of the terminal the short view may fill with the row. The default is 1. */
  lines?: number;
  /** A line below the row, one level deeper. */
  note?: string | undefined;
}

export class RowLayout {
  private readonly timeWidth: number;
  private readonly barWidth: number;
  /** Stands in for the duration and the bar. */
  private readonly noTime: string;
  private readonly deepestIndent: number;
  private scale = 0;

  constructor(private readonly view: View) {
    const { terminal, isShort, hasTimes } = view;
    [this.timeWidth, this.barWidth] = isShort && terminal.isNarrow ? [11, 5] : [13, 10];
    this.noTime = hasTimes ? " ".repeat(this.timeWidth + 1 + this.barWidth) : " ";
    const columns =
      (terminal.columns - this.noTime.length) * INDENT_SHARE[isShort ? "short" : "full"];
    this.deepestIndent = Math.max(Math.min(DEEPEST_INDENT, Math.floor(columns / 2)), 0);
  }

  /** `length` is what a full bar stands for. */
  startChain(length: number): void {
    this.scale = length;
  }

  print(row: Row, level: number): void {
    const { terminal, isShort } = this.view;
    const { pieces, lines = 1, note } = row;
    // Past the deepest indent, a row gives its level as a number, and the short view starts again at the left.
    const { deepestIndent } = this;
    const indent = "  ".repeat(
      isShort ? level % (deepestIndent + 1) : Math.min(level, deepestIndent),
    );
    const width = terminal.columns - this.noTime.length - 1 - indent.length;
    const all =
      level > deepestIndent ? [`${terminal.styles.dim(`[${level}]`)} `, ...pieces] : pieces;
    let text = isShort ? fit(all, width, lines) : joinWhole(all);
    // What does not fit goes on under the call, and leaves the times and the tree clear.
    if (width < Infinity) {
      text = wrap(text, width, HANG).join(`\n${this.noTime} ${indent}${" ".repeat(HANG)}`);
    }
    terminal.print(`${this.timeOf(row)} ${indent}${text}\n`);
    if (note) this.print({ pieces: [note] }, level + 1);
  }

  private timeOf({ duration, hasFailed }: Row): string {
    if (duration === undefined || !this.view.hasTimes) return this.noTime;
    const paint = this.view.terminal.styles[hasFailed ? "red" : "yellow"];
    const time = `${milliseconds(duration)} ms`.padStart(this.timeWidth);
    return `${time} ${paint(bar(this.scale && duration / this.scale, this.barWidth))}`;
  }
}
