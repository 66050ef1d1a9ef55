import { Calls, type Listener } from "./pairing.js";
import type { LogEvent } from "./event.js";
import type { Row } from "./table.js";

/** One function's calls. Times are in microseconds, and of the calls that ended. */
export interface Total {
  name: string;
  file: string;
  line: number;
  calls: number;
  errors: number;
  total: number;
  self: number;
  durations: number[];
}

/**
 * Adds up the calls of each function. A call's children are open in stretches, and its own time is
 * what those leave. A stretch of one child is exactly that child's duration. One of children that
 * overlap runs from the first start to the last end, and the starts are known to a millisecond.
 */
export class Totals implements Listener {
  readonly calls: Calls = new Calls(this);
  readonly byFunction = new Map<string, Total>();
  unfinished = 0;

  private readonly hasEntry = this.calls.table.column();
  private readonly openChildren = this.calls.table.column();
  private readonly stretchStart = this.calls.table.column();
  private readonly stretchEnd = this.calls.table.column();
  /** The length of the stretches that are over. */
  private readonly covered = this.calls.table.column();

  open(call: Row, entry: LogEvent | undefined): void {
    if (entry) {
      this.totalOf(entry).calls++;
      this.hasEntry.set(call, 1);
    }
    const parent = this.calls.parent.get(call);
    if (parent && this.openChildren.add(parent, 1) === 1) {
      this.stretchStart.set(parent, Infinity);
      this.stretchEnd.set(parent, -Infinity);
    }
    if (parent) this.stretch(parent, this.calls.start.get(call), 0);
  }

  close(call: Row, exit: LogEvent | undefined): void {
    if (!exit) {
      this.unfinished += this.hasEntry.get(call);
      return;
    }
    const { table } = this.calls;
    const { duration } = exit;
    const start = this.calls.start.get(call);
    let covered = this.covered.get(call);
    // A child outlives it.
    if (this.openChildren.get(call)) {
      covered += Math.max(start + duration - this.stretchStart.get(call), 0);
    }

    const total = this.totalOf(exit);
    if (!this.hasEntry.get(call)) total.calls++;
    if (exit.kind === "throw") total.errors++;
    total.total += duration;
    total.self += Math.max(duration - covered, 0);
    total.durations.push(duration);

    const parent = this.calls.parent.get(call);
    table.delete(call);
    if (!table.has(parent)) return;
    this.stretch(parent, start, duration);
    if (this.openChildren.add(parent, -1) === 0) {
      this.covered.add(parent, this.stretchEnd.get(parent) - this.stretchStart.get(parent));
    }
  }

  private stretch(parent: Row, start: number, duration: number): void {
    this.stretchStart.set(parent, Math.min(this.stretchStart.get(parent), start));
    this.stretchEnd.set(parent, Math.max(this.stretchEnd.get(parent), start + duration));
  }

  private totalOf({ name, file, line }: LogEvent): Total {
    const key = `${line}:${name.length}:${name}${file}`;
    let total = this.byFunction.get(key);
    if (!total) {
      total = { name, file, line, calls: 0, errors: 0, total: 0, self: 0, durations: [] };
      this.byFunction.set(key, total);
    }
    return total;
  }
}
