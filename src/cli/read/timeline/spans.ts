// Turns a log's events into spans, and hands them on in batches of whole chains.
import type { LaneSpan } from "../../../sinks/timeline/lanes.js";
import type { LogLine } from "../input/log.js";
import { type LoggedCall, Pairing, type CallListener, type Thread } from "../input/pairing.js";
import type { Store, Stored } from "../input/store.js";

/** How many spans of whole chains make a batch. */
const BATCH = 5000;
/** Times settle in two or three passes, unless a log contradicts itself. */
const MOST_PASSES = 8;
/** How long after its entry's `time` a call may have begun: the line is written in between. */
const MOST_DELAY = 50_000;

/** A call or an instant. Its times are in microseconds since its track's `origin`. */
export interface LoggedSpan extends LaneSpan {
  entry: Stored | undefined;
  exit: Stored | undefined;
  /** The latest that the call can have started, if its entry has a `time`. */
  latest: number | undefined;
  /** 0 unless the log has both the entry and the exit. */
  duration: number;
  chain: { openCalls: number; spans: number };
  /** Set by `eachOnce`. */
  isListed: boolean;
}

/** One thread's spans. */
export interface Track {
  thread: Thread;
  /** In microseconds since 1970. Spans count from it, so that their times are Smis, which V8 does not box. */
  origin: number;
  /** Each span twice, in the order of the lines: for its start, and for its end. */
  boundaries: LoggedSpan[];
  /** Where the last batch ended, if nothing was open then. */
  floor: number;
}

/** `spans` are in the order of their starts. */
export interface SpanBatch {
  track: Track;
  spans: LoggedSpan[];
}

export class Spans implements CallListener<LoggedSpan> {
  readonly pairing = new Pairing(this);
  private readonly tracks = new Map<Thread, Track>();
  private readonly unfinished: LoggedCall<LoggedSpan>[] = [];
  private held = 0;
  private whole = 0;

  constructor(
    private readonly store: Store,
    private readonly take: (batches: SpanBatch[], isLast: boolean) => void,
  ) {}

  open(
    { thread }: { thread: Thread },
    parent: LoggedCall<LoggedSpan> | undefined,
    entry: LogLine | undefined,
  ): LoggedSpan {
    const track = this.trackOf(thread);
    const start = Math.round((entry?.event.time ?? thread.clock) - track.origin);
    const span: LoggedSpan = {
      start,
      end: start,
      isCall: !entry || entry.event.kind === "enter",
      parent: parent?.data,
      lane: 0,
      entry: entry && this.store.add(entry.event, entry.text),
      exit: undefined,
      latest: entry?.event.time === undefined ? undefined : start + MOST_DELAY,
      duration: 0,
      chain: parent?.data.chain ?? { openCalls: 0, spans: 0 },
      isListed: false,
    };
    span.chain.openCalls++;
    span.chain.spans++;
    this.held++;
    track.boundaries.push(span);
    return span;
  }

  close(call: LoggedCall<LoggedSpan>, exit: LogLine | undefined): void {
    if (!exit) return void this.unfinished.push(call);
    const { data: span, thread } = call;
    span.exit = this.store.add(exit.event, exit.text);
    // A call whose entry is not in the log is drawn from the first sign of it.
    if (span.entry === undefined) span.end = Math.round(thread.clock - this.trackOf(thread).origin);
    else span.duration = exit.event.duration;
    this.end(span, thread);
  }

  mark(line: LogLine, parent: LoggedCall<LoggedSpan> | undefined, thread: Thread): void {
    this.end(this.open({ thread }, parent, line), thread);
  }

  /** Calls that are still open are drawn to their thread's last line, the innermost ending first. */
  finish(): void {
    this.pairing.finish();
    for (const { data, thread } of this.unfinished.sort((a, b) => b.id - a.id)) {
      this.trackOf(thread).boundaries.push(data);
      data.chain.openCalls--;
    }
    this.release(true);
  }

  private end(span: LoggedSpan, thread: Thread): void {
    this.trackOf(thread).boundaries.push(span);
    if (--span.chain.openCalls) return;
    this.whole += span.chain.spans;
    // `release` scans the spans that stay behind too, so it waits until at least half can go.
    if (this.whole >= Math.max(BATCH, this.held / 2)) this.release(false);
  }

  private release(isLast: boolean): void {
    const batches = [...this.tracks.values()].map((track) => {
      const all = track.boundaries;
      track.boundaries = all.filter(({ chain }) => chain.openCalls);
      const whole = track.boundaries.length ? all.filter(({ chain }) => !chain.openCalls) : all;
      const spans = adjustTimes(whole, track.floor);
      track.floor = track.boundaries.length ? -Infinity : (whole.at(-1)?.end ?? track.floor);
      return { track, spans };
    });
    this.held -= this.whole;
    this.whole = 0;
    this.take(batches, isLast);
  }

  private trackOf(thread: Thread): Track {
    let track = this.tracks.get(thread);
    if (!track) {
      track = { thread, origin: thread.clock, boundaries: [], floor: -Infinity };
      this.tracks.set(thread, track);
    }
    return track;
  }
}

/** The spans in the order of their starts. A `Set` of millions of them would take much more memory. */
function eachOnce(boundaries: LoggedSpan[]): LoggedSpan[] {
  return boundaries.filter((span) => {
    const isFirst = !span.isListed;
    span.isListed = true;
    return isFirst;
  });
}

/**
 * A line's `time` has only whole milliseconds. This moves each boundary as little as it can, so that
 * they are in the order of the lines, no two are equal, and each call is as long as its duration.
 */
function adjustTimes(boundaries: LoggedSpan[], floor: number): LoggedSpan[] {
  const spans = eachOnce(boundaries);
  for (let pass = 1; ; pass++) {
    let clock = floor;
    let started = 0;
    for (const span of boundaries) {
      if (span === spans[started]) {
        clock = span.start = Math.max(span.start, clock + 1);
        started++;
      } else {
        clock = span.end = Math.max(span.end, span.start + span.duration, clock + 1);
      }
    }
    // A call that came out too long must have begun later.
    const early = spans.filter(
      (span) =>
        span.entry !== undefined && span.exit !== undefined && span.start < latestStart(span),
    );
    if (!early.length || pass === MOST_PASSES) return spans;
    for (const span of early) span.start = latestStart(span);
  }
}

const latestStart = ({ end, duration, latest = Infinity }: LoggedSpan): number =>
  Math.min(end - Math.max(duration, 1), latest);
