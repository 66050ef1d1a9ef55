import { escape } from "../../runtime/format/text.js";
import { laneName, spanEvent, type TimelineEvent, timelineFile } from "../../sinks/chart.js";
import { assignLanes } from "../../sinks/lanes.js";
import { Log } from "./log.js";
import { readArguments } from "./flags.js";
import { type LoggedSpan, Spans } from "./spans.js";
import { print } from "./terminal.js";

const HELP = `Writes a flame chart for Chrome DevTools, Perfetto or speedscope.

Usage: npx trace.macro timeline [FILE] > timeline.json

Reads JSON lines from FILE, or else from standard input. Each process and thread has its own lanes.

Examples:
  npx trace.macro timeline trace.jsonl > timeline.json
  grep '"root":12,' trace.jsonl | npx trace.macro timeline > request.json
`;

export async function timeline(args: string[]): Promise<void> {
  const given = readArguments("timeline", args, {}, HELP);
  if (!given) return;
  const log = new Log(given.file);
  const spans = new Spans();
  await log.read((event) => spans.calls.take(event));

  // An event at a time, since the whole file may be longer than a string can be.
  const [opening, closing] = JSON.stringify(timelineFile([], 0)).split("[]");
  let separator = "\n";
  print(`${opening}[`);
  for (const event of eventsOf(spans)) {
    print(separator + stringify(event));
    separator = ",\n";
  }
  print(`\n]${closing}\n`);
  log.report();
}

function* eventsOf(recorded: Spans): Generator<TimelineEvent> {
  const tracks = recorded.finish();
  // DevTools ignores an event at 0.
  const origin =
    tracks.reduce((min, { spans }) => Math.min(min, spans[0]?.start ?? 0), Infinity) - 1;
  const lanesTaken = new Map<number, number>();

  for (const { thread, spans } of tracks) {
    const { pid = 1 } = thread;
    const taken = lanesTaken.get(pid) ?? 0;
    const lanes = assignLanes(spans);
    lanesTaken.set(pid, taken + lanes);
    const title = thread.thread ? `Thread ${thread.thread}, calls` : "Calls";
    for (let lane = 1; lane <= lanes; lane++) yield laneName(pid, taken + lane, `${title} ${lane}`);
    for (const span of spans) {
      const event = eventOf(recorded, span, pid);
      if (event) yield { ...event, ts: event.ts - origin, tid: taken + event.tid };
    }
  }
}

/** Undefined for a call that is only known as the parent of others. */
function eventOf(recorded: Spans, span: LoggedSpan, pid: number): TimelineEvent | undefined {
  const exit = recorded.eventIn(span.exit);
  const first = recorded.eventIn(span.entry) ?? exit;
  if (!first) return undefined;
  const { fields, name, file, line, column, message } = first;
  const outcome = exit?.fields ?? (span.isCall ? { unfinished: true } : {});
  return spanEvent(span, { ...fields, name, file, line, column, message }, outcome, pid);
}

function stringify(event: TimelineEvent): string {
  try {
    return escape(JSON.stringify(event));
  } catch {
    // Its values are nested deeper than the stack can follow.
    const { file, line, column } = event.args;
    return escape(JSON.stringify({ ...event, args: { file, line, column } }));
  }
}
