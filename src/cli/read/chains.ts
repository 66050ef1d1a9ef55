import { Calls, type Listener } from "./pairing.js";
import { type LogEvent, parseEvent } from "./event.js";
import { type Column, type Row, Table } from "./table.js";

/** How many whole chains may wait for one that began before them. */
const MOST_WAITING = 10_000;

/** Which chains to keep. One must meet all that is given. */
export interface Choice {
  failed: boolean;
  /** In milliseconds. */
  slowerThan: number | undefined;
  /** Tests the name of a call that a chain is to start at. */
  under: ((name: string) => boolean) | undefined;
  root: number | undefined;
}

/** A call, either of whose lines may be missing, or another event, which is its `entry`. */
export interface Step {
  /** 0 at the top of the chain. */
  level: number;
  /** 0 for an event that is no call. */
  id: number;
  root: number;
  entry: LogEvent | undefined;
  exit: LogEvent | undefined;
}

const enum Holds {
  Failure = 1,
  SlowCall = 2,
}

/** Gathers each chain until its last call has ended, and hands on those that are chosen. */
export class Chains implements Listener {
  readonly calls: Calls = new Calls(this);
  chosen = 0;

  private readonly lines = new Table();
  /** Rows of `lines`. */
  private readonly entry = this.calls.table.column();
  private readonly exit = this.calls.table.column();
  /** The row that the chain starts at. 0 for a call that is in no chain of interest. */
  private readonly top = this.calls.table.column();
  private readonly firstChild = this.calls.table.column();
  private readonly lastChild = this.calls.table.column();
  private readonly nextSibling = this.calls.table.column();
  /** These two are kept at the top. */
  private readonly openCalls = this.calls.table.column();
  private readonly holds = this.calls.table.column();

  private readonly wanted: number;
  private openChains = 0;
  private waiting: Row[] = [];

  constructor(
    private readonly choice: Choice,
    private readonly take: (steps: Iterable<Step>) => void,
  ) {
    this.wanted =
      (choice.failed ? Holds.Failure : 0) | (choice.slowerThan === undefined ? 0 : Holds.SlowCall);
  }

  open(call: Row, entry: LogEvent | undefined): void {
    const parent = this.calls.parent.get(call);
    let top = parent && this.top.get(parent);
    if (top) {
      const last = this.lastChild.get(parent);
      if (last) this.nextSibling.set(last, call);
      else this.firstChild.set(parent, call);
      this.lastChild.set(parent, call);
    } else if (this.startsChain(call, entry)) {
      top = call;
      this.openChains++;
    } else {
      return;
    }
    this.top.set(call, top);
    this.openCalls.add(top, 1);
    if (entry) this.entry.set(call, this.lines.add(entry.text));
  }

  close(call: Row, exit: LogEvent | undefined): void {
    const top = this.top.get(call);
    if (!top) return this.calls.table.delete(call);
    if (exit) {
      this.exit.set(call, this.lines.add(exit.text));
      const failure = exit.kind === "throw" ? Holds.Failure : 0;
      const slow = exit.duration / 1000 > (this.choice.slowerThan ?? Infinity) ? Holds.SlowCall : 0;
      this.holds.set(top, this.holds.get(top) | failure | slow);
    }
    if (this.openCalls.add(top, -1)) return;

    if ((this.holds.get(top) & this.wanted) === this.wanted) this.waiting.push(top);
    else this.delete(top);
    if (--this.openChains === 0 || this.waiting.length >= MOST_WAITING) this.release();
  }

  /** It is kept as a call that ends at once. */
  mark(event: LogEvent, parent: Row): void {
    const row = this.calls.table.add();
    this.calls.parent.set(row, parent);
    if (parent) this.calls.root.set(row, this.calls.root.get(parent));
    this.open(row, event);
    this.close(row, undefined);
  }

  /** Hands on the chains that are whole, in the order in which they began. */
  release(): void {
    for (const top of this.waiting.sort((a, b) => a - b)) {
      this.take(this.steps(top));
      this.delete(top);
      this.chosen++;
    }
    this.waiting = [];
  }

  private startsChain(call: Row, entry: LogEvent | undefined): boolean {
    const { root, under } = this.choice;
    if (root !== undefined && root !== this.calls.root.get(call)) return false;
    return !under || (!!entry && entry.kind !== "value" && under(entry.name));
  }

  private *steps(top: Row): Generator<Step> {
    const root = this.calls.root.get(top);
    const eventIn = (column: Column, row: Row): LogEvent | undefined =>
      column.get(row) ? parseEvent(this.lines.text(column.get(row))) : undefined;

    // A loop, since a chain can be deeper than our stack.
    for (let row = top, level = 0; row;) {
      const id = this.calls.id.get(row);
      yield { level, id, root, entry: eventIn(this.entry, row), exit: eventIn(this.exit, row) };
      if (this.firstChild.get(row)) {
        row = this.firstChild.get(row);
        level++;
        continue;
      }
      for (; level && !this.nextSibling.get(row); level--) row = this.calls.parent.get(row);
      row = this.nextSibling.get(row);
    }
  }

  /** Each row's children take its place in the list of rows to delete. */
  private delete(top: Row): void {
    for (let row = top, next; row; row = next) {
      next = this.nextSibling.get(row);
      if (this.firstChild.get(row)) {
        this.nextSibling.set(this.lastChild.get(row), next);
        next = this.firstChild.get(row);
      }
      if (this.entry.get(row)) this.lines.delete(this.entry.get(row));
      if (this.exit.get(row)) this.lines.delete(this.exit.get(row));
      this.calls.table.delete(row);
    }
  }
}
