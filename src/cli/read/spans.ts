import type { Span } from "../../sinks/lanes.js";
import { Calls, type Listener, type Thread } from "./pairing.js";
import { type LogEvent, parseEvent } from "./event.js";
import { type Row, Table } from "./table.js";

/** Times settle in two or three passes, unless a log contradicts itself. */
const MOST_PASSES = 8;
/** How long after its entry's `time` a call may have begun: the line is written in between. */
const MOST_DELAY = 50_000;

/** A call or an instant. Its times are in microseconds since 1970. */
export interface LoggedSpan extends Span {
  /** Rows that `eventIn` reads, or 0. */
  entry: Row;
  exit: Row;
  /** The `time` of its first line. */
  time: number | undefined;
  /** 0 unless it has both lines. */
  duration: number;
}

/** One thread's spans. */
export interface Track {
  thread: Thread;
  /** In the order of their starts. */
  spans: LoggedSpan[];
  /** Each span twice, in the order of the lines: for its start, and for its end. */
  boundaries: LoggedSpan[];
}

/** Turns a log's events into spans. */
export class Spans implements Listener {
  readonly calls: Calls = new Calls(this);
  private readonly tracks = new Map<Thread, Track>();
  private readonly lines = new Table();
  private readonly openSpans = new Map<Row, [LoggedSpan, Track]>();

  open(call: Row, entry: LogEvent | undefined, thread: Thread): void {
    const track = this.trackOf(thread);
    this.openSpans.set(call, [this.begin(track, entry, this.calls.parent.get(call)), track]);
  }

  close(call: Row, exit: LogEvent | undefined): void {
    const [span, track] = this.openSpans.get(call) ?? [];
    if (!span || !track || !exit) return;
    span.exit = this.lines.add(exit.text);
    // A call whose entry is not in the log is drawn from the first sign of it.
    if (span.entry) span.duration = exit.duration;
    else span.end = track.thread.clock;
    track.boundaries.push(span);
    this.openSpans.delete(call);
    this.calls.table.delete(call);
  }

  mark(event: LogEvent, parent: Row, thread: Thread): void {
    const track = this.trackOf(thread);
    track.boundaries.push(this.begin(track, event, parent));
  }

  /** Calls that are still open are drawn to their thread's last line, the innermost ending first. */
  finish(): Track[] {
    for (const [span, track] of [...this.openSpans.values()].reverse()) track.boundaries.push(span);
    for (const track of this.tracks.values()) settle(track);
    return [...this.tracks.values()];
  }

  eventIn(row: Row): LogEvent | undefined {
    return row ? parseEvent(this.lines.text(row)) : undefined;
  }

  private trackOf(thread: Thread): Track {
    let track = this.tracks.get(thread);
    if (!track) this.tracks.set(thread, (track = { thread, spans: [], boundaries: [] }));
    return track;
  }

  private begin(track: Track, entry: LogEvent | undefined, parent: Row): LoggedSpan {
    const span: LoggedSpan = {
      start: entry?.time ?? track.thread.clock,
      end: 0,
      isCall: !entry || entry.kind === "enter",
      parent: this.openSpans.get(parent)?.[0],
      lane: 0,
      entry: entry ? this.lines.add(entry.text) : 0,
      exit: 0,
      time: entry?.time,
      duration: 0,
    };
    track.spans.push(span);
    track.boundaries.push(span);
    return span;
  }
}

/**
 * A line's `time` has only whole milliseconds. This moves each boundary as little as it can, so that
 * they are in the order of the lines, no two are equal, and each call is as long as its duration.
 */
function settle({ spans, boundaries }: Track): void {
  for (let pass = 1; ; pass++) {
    let clock = -Infinity;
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
    const early = spans.filter((span) => span.entry && span.exit && span.start < latestStart(span));
    if (!early.length || pass === MOST_PASSES) return;
    for (const span of early) span.start = latestStart(span);
  }
}

const latestStart = ({ end, duration, time = Infinity }: LoggedSpan): number =>
  Math.min(end - Math.max(duration, 1), time + MOST_DELAY);
