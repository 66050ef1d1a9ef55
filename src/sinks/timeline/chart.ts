// The timeline file, which the sink and the command both write.
import type { LaneSpan } from "./lanes.js";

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

/** A JSON line, parsed. */
export type EventArgs = Record<string, unknown>;

const CATEGORY = "trace.macro";
const ENTRY_FIELDS = ["file", "line", "column", "from", "context", "message", "values", "args"];
const EXIT_FIELDS = ["at", "result", "error", "unfinished", "exitDropped"];

/**
 * DevTools takes an event for one of Chrome's by its name alone, and refuses the file if the event's
 * other fields differ. Chrome keeps adding events, so this lists the forms of its names, not the names.
 */
const CHROME_NAMES = [
  /^[A-Z][^.]{4,}$/, // Paint, RunTask, Decode Image
  /^([A-Z]\w*\.[A-Z]|v8\.)/, // BlinkGC.AtomicPhase, v8.compile
  /::/, // largestContentfulPaint::Candidate
  /^(first|largest)\w*Paint|^(navigationStart|domLoading)$/,
  /^(process|thread)_/,
];

const isTaken = (name: string): boolean => CHROME_NAMES.some((pattern) => pattern.test(name));

/** A call or an instant, from the fields of its lines. */
export function spanEvent(
  span: LaneSpan,
  entry: EventArgs,
  exit: EventArgs,
  pid: number,
): TimelineEvent {
  const { isCall, start, end, lane } = span;
  const args = { ...pick(entry, ENTRY_FIELDS), ...pick(exit, EXIT_FIELDS) };
  let name = String(entry.name || "(top level)");
  if (isTaken(name)) {
    args.function = name;
    name += "()";
  }
  const shape = isCall ? ({ ph: "X", dur: end - start } as const) : ({ ph: "i", s: "t" } as const);
  return { name, cat: CATEGORY, ...shape, ts: start, pid, tid: lane, args };
}

function pick(fields: EventArgs, names: string[]): EventArgs {
  const picked: EventArgs = {};
  for (const name of names) {
    if (fields[name] !== undefined) picked[name] = fields[name];
  }
  return picked;
}

export function laneName(pid: number, tid: number, name = `Calls ${tid}`): TimelineEvent {
  return { name: "thread_name", ph: "M", ts: 0, pid, tid, args: { name } };
}

export function dropNotice(droppedEvents: number, ts: number): TimelineEvent {
  const name = `${droppedEvents} events dropped: raise maxBytes`;
  return { name, cat: CATEGORY, ph: "i", s: "g", ts, pid: 1, tid: 1, args: { droppedEvents } };
}

export function timelineFile(traceEvents: TimelineEvent[], droppedEvents: number): TimelineFile {
  return {
    traceEvents,
    displayTimeUnit: "ms",
    otherData: { format: "trace.macro timeline", version: 1, droppedEvents },
  };
}
