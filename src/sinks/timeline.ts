import { now, type Sink, type TraceEvent } from "../runtime/internal.js";
import { lineOf } from "./records.js";
import {
  dropNotice,
  type EventArgs,
  laneName,
  spanEvent,
  type TimelineFile,
  timelineFile,
} from "./timeline/chart.js";
import { Journal } from "./timeline/journal.js";
import { assignLanes, type LaneSpan } from "./timeline/lanes.js";

export type { TimelineEvent, TimelineFile } from "./timeline/chart.js";

export interface TimelineOptions {
  /** The memory that the recording may take. Default: 64 MiB. */
  maxBytes?: number;
}

export interface Timeline {
  sink: Sink;
  /** The recording so far. `JSON.stringify(recording)` gives the file's text. */
  toJSON(): TimelineFile;
}

interface RecordedSpan extends LaneSpan {
  entry: EventArgs;
  exit: EventArgs;
}

const PID = 1;

/**
 * Records events for a flame chart in Perfetto, Chrome DevTools or speedscope. When its memory is
 * full it keeps what it has, and the file says how many events were dropped.
 *
 * @example
 * const recording = timeline();
 * configure({ sink: recording.sink });
 * // …
 * writeFileSync("timeline.json", JSON.stringify(recording));
 */
export function timeline({ maxBytes = 64 * 2 ** 20 }: TimelineOptions = {}): Timeline {
  if (typeof maxBytes !== "number" || !(maxBytes > 0)) {
    throw new TypeError('trace.macro: the option "maxBytes" must be a number above 0');
  }
  // Only each event's JSON line and its time are kept. The chart is made when it is asked for.
  const journal = new Journal(maxBytes);
  /** Ids only grow, so a call with a greater id than this has no entry in `journal`. */
  let lastId = 0;
  let dropped = 0;
  let clock = 0;

  /** The time in microseconds. It never repeats, so that calls nest even where the clock is coarse. */
  const tick = (): number => (clock = Math.max(clock + 1, Math.round(now() * 1000)));

  function lineIfRoom(event: TraceEvent): string | undefined {
    if (!dropped) {
      const line = lineOf(event);
      if (journal.hasRoomFor(line)) return line;
    }
    dropped++;
    return undefined;
  }

  // An entry is timed after it is formatted and an exit before, so a call's time leaves both out.
  function sink(event: TraceEvent): void {
    if (event.kind !== "return" && event.kind !== "throw") {
      const line = lineIfRoom(event);
      if (!line) return;
      journal.add(line, tick());
      if (event.kind === "enter") lastId = Math.max(lastId, event.id);
    } else if (event.id <= lastId) {
      const time = tick();
      journal.add(
        lineIfRoom(event) ?? `{"kind":"return","id":${event.id},"exitDropped":true}\n`,
        time,
      );
    } else if (dropped) {
      dropped++;
    }
  }

  function toJSON(): TimelineFile {
    const spans = spansOf(journal, tick);
    const events = [
      ...Array.from({ length: assignLanes(spans) }, (_, index) => laneName(PID, index + 1)),
      ...spans.map((span) => spanEvent(span, span.entry, span.exit, PID)),
    ];
    if (dropped) events.push(dropNotice(dropped, clock));
    return timelineFile(events, dropped);
  }

  return { sink, toJSON };
}

/** Calls that are still open are drawn up to now, the innermost ending first. */
function spansOf(journal: Journal, tick: () => number): RecordedSpan[] {
  const spans: RecordedSpan[] = [];
  const open = new Map<unknown, RecordedSpan>();
  journal.forEach((text, time) => {
    const line = JSON.parse(text) as EventArgs;
    const call = open.get(line.id);
    if (call) {
      call.end = time;
      call.exit = line;
      open.delete(line.id);
      return;
    }
    // The call began before the recording.
    if (line.kind === "return" || line.kind === "throw") return;
    const isCall = line.kind === "enter";
    const parent = open.get(line.parent);
    const exit = isCall ? { unfinished: true } : {};
    // An instant is over before the next tick.
    const span = { start: time, end: time + 0.5, isCall, parent, lane: 0, entry: line, exit };
    spans.push(span);
    if (isCall) open.set(line.id, span);
  });
  for (const call of [...open.values()].reverse()) call.end = tick();
  return spans;
}
