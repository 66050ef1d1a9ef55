import type { LogEvent } from "../input/event.js";
import type { LogLine } from "../input/log.js";
import { type LoggedCall, Pairing, type CallListener } from "../input/pairing.js";
import { type FunctionPlace, Places } from "../places.js";

/** One function's calls. Times are in microseconds, of the calls that ended, less our own work. */
export interface Total {
  place: FunctionPlace;
  calls: number;
  errors: number;
  total: number;
  self: number;
  durations: number[];
}

/**
 * A period in which at least one of a call's children is open. The call's own time is what these periods
 * leave. With one child, a period is exactly that child's duration. With children that overlap, it runs
 * from the first start to the last end, and starts are known only to a millisecond.
 */
interface BusyPeriod {
  openChildren: number;
  start: number;
  end: number;
  /** The time that tracing took within the period's children. */
  overhead: number;
  /** The longest duration of those children, less tracing. */
  longest: number;
}

interface CallTimes {
  total: Total | undefined;
  parent: CallTimes | undefined;
  busyPeriod: BusyPeriod | undefined;
  /** The length of the busy periods that are over, and the time that tracing took within them. */
  covered: number;
  overhead: number;
}

/** Adds up the calls of each function. */
export class Totals implements CallListener<CallTimes> {
  readonly pairing = new Pairing(this);
  readonly places = new Places();
  readonly all = new Map<FunctionPlace, Total>();
  unfinished = 0;
  /** The time that tracing has taken from all calls. */
  overhead = 0;

  open(
    { start }: { start: number },
    above: LoggedCall<CallTimes> | undefined,
    entry: LogLine | undefined,
  ): CallTimes {
    const parent = above?.data;
    if (parent) {
      parent.busyPeriod ??= { openChildren: 0, start, end: start, overhead: 0, longest: 0 };
      parent.busyPeriod.openChildren++;
    }
    return {
      total: entry && this.countCall(entry.event),
      parent,
      busyPeriod: undefined,
      covered: 0,
      overhead: 0,
    };
  }

  close({ data: times, start }: LoggedCall<CallTimes>, exit: LogLine | undefined): void {
    if (!exit) return void (this.unfinished += Number(!!times.total));
    const { kind, overhead, self, suspended } = exit.event;
    const duration = Math.max(exit.event.duration - suspended, 0);
    this.overhead += overhead;
    const { parent, busyPeriod } = times;
    // A busy period is still going on if a child outlives the call.
    const covered =
      times.covered + (busyPeriod ? Math.max(start + duration - busyPeriod.start, 0) : 0);
    const net = Math.max(duration - overhead - times.overhead, 0);

    const total = times.total ?? this.countCall(exit.event);
    if (kind === "throw") total.errors++;
    total.total += net;
    total.self += Math.min(self ?? Math.max(duration - covered - overhead, 0), net);
    total.durations.push(net);
    times.parent = undefined;
    if (parent) closeChild(parent, start, duration, net);
  }

  private countCall(event: LogEvent): Total {
    const place = this.places.of(event);
    let total = this.all.get(place);
    if (!total) {
      this.all.set(
        place,
        (total = { place, calls: 0, errors: 0, total: 0, self: 0, durations: [] }),
      );
    }
    total.calls++;
    return total;
  }
}

function closeChild(parent: CallTimes, start: number, duration: number, net: number): void {
  const busyPeriod = parent.busyPeriod as BusyPeriod;
  busyPeriod.start = Math.min(busyPeriod.start, start);
  busyPeriod.end = Math.max(busyPeriod.end, start + duration);
  busyPeriod.overhead += duration - net;
  busyPeriod.longest = Math.max(busyPeriod.longest, net);
  if (--busyPeriod.openChildren) return;
  const length = busyPeriod.end - busyPeriod.start;
  parent.covered += length;
  // Children that overlap may each have been charged for the same build.
  parent.overhead += Math.min(busyPeriod.overhead, length - busyPeriod.longest);
  parent.busyPeriod = undefined;
}
