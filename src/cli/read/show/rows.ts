// The rows of a tree. Each has a time, a bar to the scale of its chain, and a text.
import { clip, escape } from "../../../runtime/internal.js";
import type { TreeNode } from "./chains.js";
import type { FunctionPlace, Places } from "../places.js";
import type { LogEvent } from "../input/event.js";
import { bar, count, counted, milliseconds } from "../figures.js";
import type { Fold } from "./folding.js";
import type { Grep } from "./grep.js";
import type { Store } from "../input/store.js";
import type { Terminal } from "../terminal.js";
import { narrowPlaces, type RowPlaces, widePlaces } from "./row-places.js";
import { thrownAt } from "./thrown-at.js";
import { ValueText } from "./value-text.js";
import { unbreakable, widthOf, wrap } from "./wrap.js";

const DEEPEST_INDENT = 40;

/** The characters of a value under `--short`, where there is no terminal to fit. */
const TEXT_BUDGET = 1000;
const LEAST_ROOM = 36;
/** The columns that are lost each time that a row is wrapped. */
const WRAP_LOSS = 12;
/** A chain's top call and a call that threw matter most, so their values may take this many rows. */
const ROWS_OF_NOTE = 3;

export interface RowOptions {
  isShort: boolean;
  grep: Grep | undefined;
  places: Places;
}

/** Writes one of an event's values within so many characters. */
type ValueWriter = (room: number) => string;

export class Rows {
  private readonly isNarrow: boolean;
  private readonly timeWidth: number;
  private readonly barWidth: number;
  private readonly noTime: string;
  private readonly names = new Map<FunctionPlace, string>();
  private scale = 0;
  private context = "";

  constructor(
    private readonly terminal: Terminal,
    private readonly store: Store,
    private readonly view: RowOptions,
  ) {
    this.isNarrow = view.isShort && terminal.isNarrow;
    [this.timeWidth, this.barWidth] = this.isNarrow ? [11, 5] : [13, 10];
    this.noTime = " ".repeat(this.timeWidth + 1 + this.barWidth);
  }

  /** `length` is what a full bar stands for. */
  startChain(length: number): void {
    this.scale = length;
    this.context = "";
  }

  remark(text: string, level: number): void {
    this.print(this.noTime, level, this.terminal.styles.dim(text));
  }

  fold({ site, count: calls, duration }: Fold, level: number): void {
    const { bold, yellow } = this.terminal.styles;
    const text = bold(yellow(`… ${count(calls)} more × ${escape(site.name)}`));
    this.print(this.timeText(duration, yellow), level, text);
  }

  /** `hidden` counts the lines below `node` that are left out. */
  call(node: TreeNode, level: number, hidden = 0): void {
    const { dim, red, yellow } = this.terminal.styles;
    const entry = this.store.get(node.entry);
    const exit = this.store.get(node.exit);
    const event = entry ?? exit;
    if (!event || !node.site) {
      return this.remark(`(call ${node.id}, whose lines are not in the log)`, level);
    }
    const hasThrown = exit?.kind === "throw";
    const time = exit ? this.timeText(exit.duration, hasThrown ? red : yellow) : this.noTime;

    const { site } = node;
    const below = hidden ? `+${counted(hidden, "line")}` : "";
    let places: RowPlaces = { full: below, brief: below, hasStatements: true };
    if (!hidden) {
      places = this.isNarrow
        ? narrowPlaces(site, entry, exit, node.parent?.site, this.view.places)
        : widePlaces(site, entry, exit);
    }
    const rows = !level || hasThrown ? ROWS_OF_NOTE : 1;
    const textIn = (most: number): string =>
      this.callText(this.nameOf(site), entry, exit, Math.max(most, LEAST_ROOM / 2));
    const [text, ending] = this.layOut(
      textIn,
      places,
      level,
      this.roomOf(node, level, rows),
      rows === 1,
    );
    // A context shows where it changes.
    const context =
      event.fields.context === undefined ? "" : new ValueText(event.fields).field("context");
    const change = context && context !== this.context ? `  ${dim(`context=${context}`)}` : "";
    this.context = context || this.context;

    this.print(time, level, `${text}${ending && `  ${dim(ending)}`}${change}`);
    const origin = hasThrown && thrownAt(exit.fields.error);
    if (origin) this.print(this.noTime, level + 1, red(`thrown at ${origin}`));
  }

  /**
   * A call's text, and the places that follow it. On a terminal a call has one row, unless its short
   * values need more. The function's own place gives way to the values, and `from` and `at` become brief.
   */
  private layOut(
    textIn: (room: number) => string,
    { full, brief, hasStatements }: RowPlaces,
    level: number,
    room: number,
    wantsOneRow: boolean,
  ): [text: string, places: string] {
    const givesWay = !hasStatements && room - brief.length < LEAST_ROOM;
    let most = givesWay ? room : room - brief.length;
    let text = textIn(most);
    if (this.terminal.columns === Infinity) return [text, full];
    // A wide character takes two columns, and a value may overrun its room by a few.
    const width = this.widthAt(level) - (givesWay ? 0 : brief.length + 2);
    while (wantsOneRow && this.view.isShort && most > LEAST_ROOM / 2 && widthOf(text) > width) {
      text = textIn((most -= widthOf(text) - width));
    }
    const fits = (places: string): boolean =>
      widthOf(`${text}  ${places}`.trimEnd()) <= this.widthAt(level);
    return [text, [full, givesWay ? "" : brief].find(fits) ?? unbreakable(full)];
  }

  /** The characters for a call's values in `rows` rows, or Infinity if nothing is to be cut. */
  private roomOf({ site }: TreeNode, level: number, rows: number): number {
    const { columns } = this.terminal;
    if (!this.view.isShort) return Infinity;
    if (columns === Infinity) return 2 * TEXT_BUDGET;
    return rows * this.widthAt(level) - (rows - 1) * WRAP_LOSS - `${site?.name}() =   `.length;
  }

  private callText(
    name: string,
    entry: LogEvent | undefined,
    exit: LogEvent | undefined,
    room: number,
  ): string {
    const { dim, red, yellow } = this.terminal.styles;
    const hasInput = entry && (entry.fields.values ?? entry.fields.args);
    const input: ValueWriter = (most) => (hasInput ? new ValueText(entry.fields).input(most) : "");
    if (entry?.kind === "value") {
      const message = this.fit((most) => clip(escape(entry.message ?? ""), most), room);
      return [name && `${name}:`, message, this.fit(input, room)].filter(Boolean).join(" ");
    }

    const fields = exit?.fields ?? {};
    const values = new ValueText(fields);
    let outcome = "";
    let prefix = "";
    if (exit?.kind === "throw") {
      [prefix, outcome] = ["threw ", this.fit((most) => values.field("error", most), room / 2)];
    } else if ("result" in fields || fields.followed === false) {
      // The input gets its room first, up to three quarters of it.
      const left = room === Infinity ? room : room - input(room * 0.75).length;
      [prefix, outcome] = ["= ", this.fit((most) => values.result(most), left)];
    }
    const start = `${name}(${hasInput ? this.fit(input, Math.max(room - outcome.length, room / 2)) : dim("…")})`;
    if (!exit) return entry?.kind === "parameters" ? start : `${start} ${yellow("unfinished")}`;
    if (!prefix) return start;
    return `${start} ${exit.kind === "throw" ? red(prefix + outcome) : prefix + outcome}`;
  }

  private fit(part: ValueWriter, room: number): string {
    const { grep, isShort } = this.view;
    const most = isShort ? Math.min(room, TEXT_BUDGET) : Infinity;
    return grep ? grep.inView(part, most, this.terminal.styles.inverse) : part(most);
  }

  private nameOf(site: FunctionPlace): string {
    let name = this.names.get(site);
    if (name === undefined) {
      this.names.set(site, (name = this.terminal.styles.cyan(escape(site.name))));
    }
    return name;
  }

  private timeText(duration: number, paint: (text: string) => string): string {
    const time = `${milliseconds(duration)} ms`.padStart(this.timeWidth);
    return `${time} ${paint(bar(this.scale && duration / this.scale, this.barWidth))}`;
  }

  private widthAt(level: number): number {
    return this.terminal.columns - this.noTime.length - 1 - this.indentOf(level).length;
  }

  private indentOf(level: number): string {
    return "  ".repeat(Math.min(level, this.deepestIndent));
  }

  /** On a terminal, the indent takes at most half of the row. */
  private get deepestIndent(): number {
    return Math.min(DEEPEST_INDENT, Math.floor((this.terminal.columns - this.noTime.length) / 4));
  }

  private print(time: string, level: number, text: string): void {
    const { columns, styles } = this.terminal;
    const indent = this.indentOf(level);
    let body = level > this.deepestIndent ? `${styles.dim(`[${level}]`)} ${text}` : text;
    if (columns < Infinity) {
      // What does not fit goes on under the call, and leaves the times and the tree clear.
      const margin = `${this.noTime} ${indent}`;
      body = wrap(body, this.widthAt(level), 4).join(`\n${margin}    `);
    }
    this.terminal.print(`${time} ${indent}${body}\n`);
  }
}
