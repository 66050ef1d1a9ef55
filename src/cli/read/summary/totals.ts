import type { LogEvent } from "../input/event.js";
import type { LogLine } from "../input/log.js";
import { type LoggedCall, Pairing, type CallListener } from "../input/pairing.js";

/** One function's calls. Times are in microseconds, of the calls that ended, less our own work. */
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
 * A call's children are open in stretches, and its own time is what those leave. A stretch of one
 * child is exactly that child's duration. One of children that overlap runs from the first start to
 * the last end, and the starts are known to a millisecond.
 */
interface BusyPeriod {
  openChildren: number;
  start: number;
  end: number;
  /** Our own work within its children, and the longest that one of them took without it. */
  overhead: number;
  longest: number;
}

interface CallTimes {
  total: Total | undefined;
  parent: CallTimes | undefined;
  stretch: BusyPeriod | undefined;
  /** The length of the stretches that are over, and our own work within them. */
  covered: number;
  overhead: number;
}

/** Adds up the calls of each function. */
export class Totals implements CallListener<CallTimes> {
  readonly pairing = new Pairing(this);
  readonly all: Total[] = [];
  unfinished = 0;
  private readonly byName = new Map<string, Total[]>();

  open(
    { start }: { start: number },
    above: LoggedCall<CallTimes> | undefined,
    entry: LogLine | undefined,
  ): CallTimes {
    const parent = above?.data;
    if (parent) {
      parent.stretch ??= { openChildren: 0, start, end: start, overhead: 0, longest: 0 };
      parent.stretch.openChildren++;
    }
    return {
      total: entry && this.countCall(entry.event),
      parent,
      stretch: undefined,
      covered: 0,
      overhead: 0,
    };
  }

  close({ data: account, start }: LoggedCall<CallTimes>, exit: LogLine | undefined): void {
    if (!exit) return void (this.unfinished += Number(!!account.total));
    const { kind, duration, overhead } = exit.event;
    const { parent, stretch } = account;
    // A child outlives it.
    const covered = account.covered + (stretch ? Math.max(start + duration - stretch.start, 0) : 0);
    const net = Math.max(duration - overhead - account.overhead, 0);

    const total = account.total ?? this.countCall(exit.event);
    if (kind === "throw") total.errors++;
    total.total += net;
    total.self += Math.min(Math.max(duration - covered - overhead, 0), net);
    total.durations.push(net);
    account.parent = undefined;
    if (parent) closeChild(parent, start, duration, net);
  }

  private countCall({ name, file, line }: LogEvent): Total {
    const namesakes = this.byName.get(name) ?? [];
    let total = namesakes.find((other) => other.line === line && other.file === file);
    if (!total) {
      total = { name, file, line, calls: 0, errors: 0, total: 0, self: 0, durations: [] };
      this.byName.set(name, [...namesakes, total]);
      this.all.push(total);
    }
    total.calls++;
    return total;
  }
}

function closeChild(parent: CallTimes, start: number, duration: number, net: number): void {
  const stretch = parent.stretch as BusyPeriod;
  stretch.start = Math.min(stretch.start, start);
  stretch.end = Math.max(stretch.end, start + duration);
  stretch.overhead += duration - net;
  stretch.longest = Math.max(stretch.longest, net);
  if (--stretch.openChildren) return;
  const length = stretch.end - stretch.start;
  parent.covered += length;
  // Children that overlap may each have been held up by the same work.
  parent.overhead += Math.min(stretch.overhead, length - stretch.longest);
  parent.stretch = undefined;
}
