import { escape } from "../../../runtime/internal.js";
import {
  laneName,
  spanEvent,
  type TimelineEvent,
  timelineFile,
} from "../../../sinks/timeline/chart.js";
import { assignLanes } from "../../../sinks/timeline/lanes.js";
import { Flags } from "../../flags.js";
import { Log } from "../input/log.js";
import { type SpanBatch, type LoggedSpan, Spans, type Track } from "./spans.js";
import { Store } from "../input/store.js";
import { Terminal } from "../terminal.js";

const HELP = `Writes a flame chart for Chrome DevTools, Perfetto or speedscope.

Usage: npx trace.macro timeline [FILE] > timeline.json

Reads JSON lines from FILE, or else from standard input. Each process and thread has its own lanes.

Examples:
  npx trace.macro timeline trace.jsonl > timeline.json
  grep '"root":12,' trace.jsonl | npx trace.macro timeline > request.json
`;

export async function timeline(args: string[], terminal = new Terminal()): Promise<void> {
  const flags = new Flags("timeline", args, {});
  if (flags.wantsHelp) return terminal.help(HELP);
  const log = new Log("timeline", flags.words, terminal);
  const store = new Store();
  const chart = new Chart(store, terminal);
  const spans = new Spans(store, (batches, isLast) => chart.draw(batches, isLast));
  await log.read((line) => spans.pairing.take(line));
  spans.finish();
  log.report();
}

/** A lane of the file, and the end of the last span in it. */
interface Lane {
  tid: number;
  end: number;
}

/** Writes an event at a time, since the whole file may be longer than a string can be. */
class Chart {
  private readonly lanes = new Map<Track, Lane[]>();
  private readonly lanesByPid = new Map<number, number>();
  private origin: number | undefined;
  private separator = "\n";

  constructor(
    private readonly store: Store,
    private readonly terminal: Terminal,
  ) {}

  draw(batches: SpanBatch[], isLast: boolean): void {
    const [opening, closing] = JSON.stringify(timelineFile([], 0)).split("[]");
    if (this.origin === undefined) {
      this.terminal.print(`${opening}[`);
      // Times start at 1, since DevTools ignores an event at 0. In a log of several batches they stay
      // absolute, since a later batch may have an earlier start.
      const starts = batches.map(({ track, spans }) => track.origin + (spans[0]?.start ?? 0));
      this.origin = (isLast ? starts.reduce((a, b) => Math.min(a, b), Infinity) : 0) - 1;
    }
    for (const batch of batches) this.drawBatch(batch, batch.track.origin - this.origin);
    if (isLast) this.terminal.print(`\n]${closing}\n`);
  }

  private drawBatch({ track, spans }: SpanBatch, offset: number): void {
    const { pid = 1 } = track.thread;
    const extents = Array.from({ length: assignLanes(spans) }, () => ({
      start: Infinity,
      end: -Infinity,
    }));
    for (const { lane, start, end } of spans) {
      const extent = extents[lane - 1] as (typeof extents)[0];
      extent.start = Math.min(extent.start, start);
      extent.end = Math.max(extent.end, end);
    }
    const tids = this.place(track, extents);
    for (const span of spans) {
      const event = this.eventOf(span, pid);
      if (event) {
        this.write({ ...event, ts: event.ts + offset, tid: tids[span.lane - 1] as number });
      }
    }
  }

  /** For each lane of a batch, returns the `tid` of a lane of the file that is free for that extent. */
  private place(track: Track, extents: { start: number; end: number }[]): number[] {
    const { pid = 1, thread, source } = track.thread;
    const lanes = this.lanes.get(track) ?? [];
    this.lanes.set(track, lanes);
    const unused = [...lanes];
    return extents.map(({ start, end }) => {
      const index = unused.findIndex((lane) => lane.end < start);
      let [lane] = index < 0 ? [] : unused.splice(index, 1);
      if (!lane) {
        lanes.push((lane = { tid: (this.lanesByPid.get(pid) ?? 0) + 1, end }));
        this.lanesByPid.set(pid, lane.tid);
        const title = [source, thread && `Thread ${thread}`].filter(Boolean).join(", ");
        this.write(
          laneName(pid, lane.tid, `${title ? `${title}, calls` : "Calls"} ${lanes.length}`),
        );
      }
      lane.end = end;
      return lane.tid;
    });
  }

  /** Undefined for a call that is only known as the parent of others. */
  private eventOf(span: LoggedSpan, pid: number): TimelineEvent | undefined {
    const exit = this.store.get(span.exit);
    const first = this.store.get(span.entry) ?? exit;
    this.store.release(span.entry);
    this.store.release(span.exit);
    if (!first) return undefined;
    const { fields, name, file, line, column, message } = first;
    const outcome = exit?.fields ?? (span.isCall ? { unfinished: true } : {});
    return spanEvent(span, { ...fields, name, file, line, column, message }, outcome, pid);
  }

  private write(event: TimelineEvent): void {
    this.terminal.print(this.separator + stringify(event));
    this.separator = ",\n";
  }
}

function stringify(event: TimelineEvent): string {
  try {
    return escape(JSON.stringify(event));
  } catch {
    // The event's values are nested too deep for `JSON.stringify`.
    const { file, line, column } = event.args;
    return escape(JSON.stringify({ ...event, args: { file, line, column } }));
  }
}
