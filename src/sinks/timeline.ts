import { settings } from "../runtime/config/settings.js";
import { state } from "../runtime/state.js";
import type { Sink, TraceEvent } from "../runtime/types.js";
import { dropNotice, laneName, spanEvent, type TimelineFile, timelineFile } from "./chart.js";
import { assignLanes, type Span } from "./lanes.js";

export type { TimelineEvent, TimelineFile } from "./chart.js";

export interface TimelineOptions {
  /** The memory that the recording may take. Default: 64 MiB. */
  maxBytes?: number;
}

export interface Timeline {
  sink: Sink;
  /** The recording so far. `JSON.stringify(recording)` gives the file's text. */
  toJSON(): TimelineFile;
}

/** A call or an instant. It keeps its JSON lines, whose size is known, until the file is made. */
interface Recorded extends Span {
  entry: string;
  exit: string;
}

/** What an event takes besides its line's characters. */
const EVENT_BYTES = 128;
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
  const spans: Recorded[] = [];
  const open = new Map<number | undefined, Recorded>();
  let bytes = 0;
  let dropped = 0;
  let clock = 0;

  /** Never the same twice, so that a coarse clock cannot blur which call holds which. */
  const tick = (): number => (clock = Math.max(clock + 1, Math.round(performance.now() * 1000)));

  function keep(event: TraceEvent): string | undefined {
    if (!dropped) {
      const line = settings().json(event);
      bytes += EVENT_BYTES + 2 * line.length;
      if (bytes <= maxBytes) return line;
    }
    dropped++;
    return undefined;
  }

  function begin(event: TraceEvent): void {
    const entry = keep(event);
    if (!entry) return;
    const isCall = event.kind === "enter";
    const start = tick();
    const span: Recorded = {
      start,
      end: isCall ? Infinity : ++clock,
      isCall,
      parent: open.get(state.top?.id),
      lane: 0,
      entry,
      exit: isCall ? '{"unfinished":true}' : "{}",
    };
    spans.push(span);
    if (isCall) open.set(event.id, span);
  }

  function sink(event: TraceEvent): void {
    if (event.kind !== "return" && event.kind !== "throw") return begin(event);
    const call = open.get(event.id);
    if (call) {
      call.end = tick();
      call.exit = keep(event) ?? '{"exitDropped":true}';
      open.delete(event.id);
    } else if (dropped) {
      dropped++;
    }
  }

  function toJSON(): TimelineFile {
    // Calls that are still open are drawn up to now, the innermost ending first.
    for (const call of [...open.values()].reverse()) call.end = tick();
    const events = [
      ...Array.from({ length: assignLanes(spans) }, (_, index) => laneName(PID, index + 1)),
      ...spans.map((span) => spanEvent(span, JSON.parse(span.entry), JSON.parse(span.exit), PID)),
    ];
    if (dropped) events.push(dropNotice(dropped, clock));
    return timelineFile(events, dropped);
  }

  return { sink, toJSON };
}
