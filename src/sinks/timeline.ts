import { state } from "../runtime/state.js";
import type { Sink, TraceEvent } from "../runtime/types.js";
import { assignLanes, type Span } from "./lanes.js";
import { toRecord } from "./record.js";

export interface TimelineOptions {
  /** The memory that the recording may take. Default: 64 MiB. */
  maxBytes?: number;
}

/** An event of Chrome's Trace Event format. Times are in microseconds. */
export interface TimelineEvent {
  name: string;
  /** `X` is a call, `i` an instant, and `M` a lane's name. */
  ph: "X" | "i" | "M";
  cat?: string;
  ts: number;
  dur?: number;
  s?: "t" | "g";
  pid: number;
  tid: number;
  args: Record<string, unknown>;
}

export interface TimelineFile {
  traceEvents: TimelineEvent[];
  displayTimeUnit: "ms";
  otherData: { format: "trace.macro timeline"; version: 1; droppedEvents: number };
}

export interface Timeline {
  sink: Sink;
  /** The recording so far. `JSON.stringify(recording)` gives the file's text. */
  toJSON(): TimelineFile;
}

/** A call or an instant. Its data is kept as JSON text, whose size is known. */
interface Entry extends Span {
  name: string;
  isCall: boolean;
  data: string;
  exitData: string;
}

const ENTRY_BYTES = 256;
const CATEGORY = "trace.macro";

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
  const entries: Entry[] = [];
  const open = new Map<number | undefined, Entry>();
  let bytes = 0;
  let dropped = 0;
  let clock = 0;

  /** Never the same twice, so that a coarse clock cannot blur which call holds which. */
  const tick = (): number => (clock = Math.max(clock + 1, Math.round(performance.now() * 1000)));

  function keep(event: TraceEvent): string | undefined {
    if (!dropped) {
      const { message, record } = toRecord(event);
      const { file, line, column, values, args, result, error } = record;
      const text = "message" in event ? message : undefined;
      const data = JSON.stringify({
        file,
        line,
        column,
        message: text,
        values,
        args,
        result,
        error,
      });
      bytes += ENTRY_BYTES + 2 * data.length;
      if (bytes <= maxBytes) return data;
    }
    dropped++;
    return undefined;
  }

  function sink(event: TraceEvent): void {
    if (event.kind === "return" || event.kind === "throw") {
      const call = open.get(event.id);
      if (!call) return void (dropped &&= dropped + 1);
      open.delete(event.id);
      call.end = tick();
      call.exitData = keep(event) ?? '{"exitDropped":true}';
      return;
    }
    const data = keep(event);
    if (!data) return;
    const isCall = event.kind === "enter";
    const entry: Entry = {
      name: event.name || "(top level)",
      isCall,
      data,
      exitData: isCall ? '{"unfinished":true}' : "{}",
      parent: open.get(state.top?.id),
      start: tick(),
      end: isCall ? Infinity : tick(),
    };
    entries.push(entry);
    if (isCall) open.set(event.id, entry);
  }

  function toJSON(): TimelineFile {
    // Calls that are still open are drawn up to now, the innermost ending first.
    for (const call of [...open.values()].reverse()) call.end = tick();
    const lanes = assignLanes(entries);
    const events = entries.map((entry) => toEvent(entry, lanes.get(entry)?.id ?? 1));
    const traceEvents = [...[...new Set(events.map(({ tid }) => tid))].map(laneName), ...events];
    if (dropped) traceEvents.push(dropNotice(dropped, clock));
    const otherData = {
      format: "trace.macro timeline",
      version: 1,
      droppedEvents: dropped,
    } as const;
    return { traceEvents, displayTimeUnit: "ms", otherData };
  }

  return { sink, toJSON };
}

function toEvent({ name, isCall, start, end, data, exitData }: Entry, tid: number): TimelineEvent {
  const shape = isCall ? ({ ph: "X", dur: end - start } as const) : ({ ph: "i", s: "t" } as const);
  const args = { ...(JSON.parse(data) as object), ...(JSON.parse(exitData) as object) };
  return { name, cat: CATEGORY, ...shape, ts: start, pid: 1, tid, args };
}

function laneName(tid: number): TimelineEvent {
  return { name: "thread_name", ph: "M", ts: 0, pid: 1, tid, args: { name: `Calls ${tid}` } };
}

function dropNotice(droppedEvents: number, ts: number): TimelineEvent {
  const name = `${droppedEvents} events dropped: raise maxBytes`;
  return { name, cat: CATEGORY, ph: "i", s: "g", ts, pid: 1, tid: 1, args: { droppedEvents } };
}
