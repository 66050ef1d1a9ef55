// What each row says. layout.ts fits it to the terminal.
import { escape } from "../../../../runtime/internal.js";
import { displayName } from "../../../name-pattern.js";
import { count, counted } from "../../figures.js";
import type { LogEvent } from "../../input/event.js";
import type { FunctionPlace } from "../../places.js";
import type { Item } from "../short/outline.js";
import { FAILED, THREW, type TreeNode } from "../tree-node.js";
import type { View } from "../view.js";
import type { Piece } from "./fit.js";
import type { Row } from "./layout.js";
import { Pieces } from "./pieces.js";
import { fullPlaces, shortPlaces } from "./places.js";
import { thrownAt } from "./thrown-at.js";
import { asAssignments, LineValues, wholeText } from "./value-text.js";
import { unbreakable } from "./wrap.js";

/** The message of a step that is a condition or a `switch`. */
const KEYWORD = /^(if|while|for|switch)$/;

export class RowContent {
  private readonly names = new Map<FunctionPlace, string>();
  private context = "";
  private root: number | undefined;

  constructor(private readonly view: View) {}

  /** `root` is given for a chain that has no heading, and goes on its first row. */
  startChain(root: number | undefined): void {
    this.context = "";
    this.root = root;
  }

  /** A row that counts what is left out. */
  countRow(item: Exclude<Item, { kind: "node" }>): Row {
    const { omissions, terminal } = this.view;
    const { bold, dim, yellow } = terminal.styles;
    if (item.kind === "others") {
      const { calls, steps, duration } = item;
      if (calls) omissions.add("calls");
      if (steps) omissions.add("steps");
      const counts = [calls && counted(calls, "other call"), steps && counted(steps, "step")];
      return {
        pieces: [dim(`… ${counts.filter(Boolean).join(" and ")}`)],
        duration: calls ? duration : undefined,
      };
    }
    const { site, count: number, duration } = item.fold;
    const isLoop = item.kind === "turns";
    omissions.add(isLoop ? "steps" : "calls");
    const what = isLoop ? "turns" : `× ${escape(site ? displayName(site.name, site.file) : "")}`;
    return {
      pieces: [bold(yellow(`… ${count(number)} more ${what}`))],
      duration: isLoop ? undefined : duration,
    };
  }

  /** The row that stands for the lines below `--depth`. */
  tooDeepRow(lines: number): Row {
    this.view.omissions.add("levels");
    return { pieces: [this.view.terminal.styles.dim(`… ${counted(lines, "more line")}`)] };
  }

  /** `hidden` counts the lines below `node` that are left out, and that no other row counts. */
  nodeRow(node: TreeNode, hidden: number): Row {
    const { store, terminal } = this.view;
    const { dim, red } = terminal.styles;
    const entry = store.get(node.entry);
    const exit = store.get(node.exit);
    const event = entry ?? exit;
    if (!event || !node.site) {
      return { pieces: [dim(`(call ${node.id}, whose lines are not in the log)`)] };
    }
    const name = this.nameOf(node.site);
    const differences = this.view.isShort ? this.view.differences.get(node) : undefined;
    const own = new Pieces(this.view, differences);
    const pieces =
      event.kind === "value"
        ? this.valueEvent(name, event, node, own)
        : this.call(name, entry, exit, this.rethrows(node, exit), own);
    pieces.push(this.ending(node, node.site, entry, exit, hidden), this.contextChange(event));

    const hasFailed = exit?.kind === "throw";
    const origin = hasFailed && thrownAt(exit.fields.error);
    const note = origin ? red(`thrown at ${origin}`) : undefined;
    return {
      pieces,
      duration: exit?.duration,
      hasFailed,
      lines: hidden ? 1 : Math.max(linesFor(node, event), differences ? 2 : 1),
      note,
    };
  }

  /** `load(id=7) = "Ann"` */
  private call(
    name: string,
    entry: LogEvent | undefined,
    exit: LogEvent | undefined,
    rethrows: boolean,
    pieces: Pieces,
  ): Piece[] {
    const { dim, red, yellow } = this.view.terminal.styles;
    const hasInput = entry && (entry.fields.values ?? entry.fields.args);
    const row: Piece[] = [
      `${name}(`,
      hasInput ? pieces.input(new LineValues(entry.fields).input()) : dim("…"),
      ")",
    ];
    if (!exit) {
      if (entry?.kind !== "parameters") row.push(` ${yellow("unfinished")}`);
    } else if (rethrows) {
      row.push(` ${red("rethrew")}`);
    } else if (exit.kind === "throw") {
      const error = pieces.value(new LineValues(exit.fields).field("error"));
      row.push(" ", (room) => red(`threw ${error(room - "threw ".length)}`));
    } else if ("result" in exit.fields || exit.fields.followed === false) {
      row.push(" = ", pieces.result(new LineValues(exit.fields)));
    }
    return row;
  }

  /** Whether the call has only passed on the error of a call below it. The short view then does not repeat that error. */
  private rethrows({ parent, children }: TreeNode, exit: LogEvent | undefined): boolean {
    const { isShort, store, showsOnlyMatches, depth } = this.view;
    if (!isShort || !parent || exit?.kind !== "throw" || showsOnlyMatches || depth < Infinity) {
      return false;
    }
    const below = store.get(children?.findLast(({ marks }) => marks & THREW)?.exit);
    const errorOf = ({ fields }: LogEvent): string =>
      wholeText(new LineValues(fields).field("error"));
    return !!below && errorOf(below) === errorOf(exit);
  }

  /** A step, or the event of a `TRACE`. Under its own call, the short view does not repeat the function's name. */
  private valueEvent(name: string, event: LogEvent, { parent }: TreeNode, pieces: Pieces): Piece[] {
    const { isShort, terminal } = this.view;
    const { message = "" } = event;
    const entries = new LineValues(event.fields).input();
    const isUnderOwnCall = isShort && parent?.site?.name === event.name;
    const start = name && !isUnderOwnCall ? `${name}:` : "";
    const [first, second] = entries;
    if (isShort && first && !second && KEYWORD.test(message)) {
      const condition = pieces.text(first.label.slice(0, -1));
      const keyword = `${start && `${start} `}${terminal.styles.bold(message)}`;
      return [`${keyword} (`, condition, ") → ", pieces.value(first.value)];
    }
    const values = first && pieces.input(isShort ? asAssignments(entries) : entries);
    const parts = [start, message && pieces.text(escape(message)), values];
    return parts.flatMap((part) => (part ? [" ", part] : [])).slice(1);
  }

  private ending(
    node: TreeNode,
    site: FunctionPlace,
    entry: LogEvent | undefined,
    exit: LogEvent | undefined,
    hidden: number,
  ): string {
    const { terminal, places, omissions, isShort } = this.view;
    const { styles, isInteractive } = terminal;
    const word = (text: string): string =>
      `  ${styles.dim(isInteractive ? unbreakable(text) : text)}`;
    let text = word(
      isShort
        ? shortPlaces(site, entry, exit, node.parent?.site, places)
        : fullPlaces(site, entry, exit),
    );
    if (hidden) {
      text += word(`+${counted(hidden, "line")}`);
      omissions.add("calls");
    }
    return this.root && !node.parent ? text + word(`#${this.root}`) : text;
  }

  /** A context shows where it changes. */
  private contextChange({ fields }: LogEvent): string {
    const context =
      fields.context === undefined ? "" : wholeText(new LineValues(fields).field("context"));
    if (!context || context === this.context) return "";
    this.context = context;
    return `  ${this.view.terminal.styles.dim(`context=${context}`)}`;
  }

  private nameOf(site: FunctionPlace): string {
    let name = this.names.get(site);
    if (name === undefined) {
      const { isShort, terminal } = this.view;
      name = terminal.styles.cyan(escape(isShort ? displayName(site.name, site.file) : site.name));
      this.names.set(site, name);
    }
    return name;
  }
}

/** The call that first threw and a chain's top matter most, so they get more lines. A condition is no use in part. */
function linesFor({ parent, children, marks }: TreeNode, { message = "" }: LogEvent): number {
  if (marks & THREW && !children?.some((child) => child.marks & FAILED)) return 3;
  return !parent || KEYWORD.test(message) ? 2 : 1;
}
