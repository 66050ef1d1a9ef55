// Pairs each entry with its exit and finds its parent, for all three readers.
import { Depths } from "./depths.js";
import type { LogEvent } from "./event.js";
import type { LogLine } from "./log.js";

/** Bounds the search through `shadowed`, which grows if thousands of runs each leave the same id open. */
const LONGEST_SEARCH = 100;

/** One thread of one process. Ids are unique only within a thread. */
export interface Thread {
  /** The container or the like that a prefix names, or `""`. */
  source: string;
  hostname: string | undefined;
  pid: number | undefined;
  thread: number;
  /** The earliest that the time can now be, by the times and durations so far. In microseconds. */
  clock: number;
  /** Set for as long as the thread's lines have no `root`, as in release 0.1. */
  depths: Depths | undefined;
}

/** A call whose exit is yet to come. `Data` is what a reader keeps of it. */
export interface LoggedCall<Data> {
  id: number;
  /** The id at the top of its chain. */
  root: number;
  /** Undefined if its entry is not in the log. */
  name: string | undefined;
  /** `thread.clock` at the call's entry. */
  start: number;
  thread: Thread;
  data: Data;
  /** An open call of the same id, from before a restart or from another program. */
  shadowed: LoggedCall<Data> | undefined;
}

/** Is told of each call once as it opens and once as it closes, even if its `entry` or `exit` is not in the log. */
export interface CallListener<Data> {
  open(
    call: Omit<LoggedCall<Data>, "data">,
    parent: LoggedCall<Data> | undefined,
    entry: LogLine | undefined,
  ): Data;
  close(call: LoggedCall<Data>, exit: LogLine | undefined): void;
  /** A `parameters` or `value` event. */
  mark?(line: LogLine, parent: LoggedCall<Data> | undefined, thread: Thread): void;
}

interface ThreadCalls<Data> extends Thread {
  open: Map<number, LoggedCall<Data>>;
}

export class Pairing<Data> {
  private readonly tracks = new Map<string, ThreadCalls<Data>>();
  private last: ThreadCalls<Data> | undefined;

  constructor(private readonly reader: CallListener<Data>) {}

  take(line: LogLine): void {
    const { event } = line;
    const { kind, id, time } = event;
    const track = this.trackOf(line);
    if (time !== undefined) track.clock = Math.min(Math.max(track.clock, time), time + 999);
    if (event.root !== undefined || event.parent !== undefined) track.depths = undefined;
    else if (kind === "enter") track.depths ??= new Depths();
    const parentId = track.depths ? track.depths.parentOf(event) : event.parent;

    if (kind === "parameters" || kind === "value") {
      this.reader.mark?.(line, this.above(track, parentId, event.root), track);
    } else if (kind === "enter") {
      this.open(track, id, this.above(track, parentId, event.root), line);
    } else {
      const call = takeOpen(track, event) ?? this.openLate(track, event, parentId);
      if (call.name === undefined) call.start = track.clock - event.duration;
      track.clock = Math.max(track.clock, call.start + event.duration);
      this.reader.close(call, line);
    }
  }

  /** Closes the calls that have no exit. */
  finish(): void {
    for (const { open } of this.tracks.values()) {
      for (const latest of open.values()) {
        for (let call: LoggedCall<Data> | undefined = latest; call; call = call.shadowed) {
          this.reader.close(call, undefined);
        }
      }
      open.clear();
    }
  }

  private trackOf({ event: { hostname, pid, thread }, source }: LogLine): ThreadCalls<Data> {
    const { last } = this;
    const isSame = last?.source === source && last.hostname === hostname;
    if (isSame && last.pid === pid && last.thread === thread) return last;
    const key = `${pid} ${thread} ${hostname}\n${source}`;
    let track = this.tracks.get(key);
    if (!track) {
      track = { source, hostname, pid, thread, clock: 0, depths: undefined, open: new Map() };
      this.tracks.set(key, track);
    }
    return (this.last = track);
  }

  /** The call that an event names as its parent. A log that starts late may lack its entry. */
  private above(
    track: ThreadCalls<Data>,
    id: number | undefined,
    root = id,
  ): LoggedCall<Data> | undefined {
    if (id === undefined) return undefined;
    return (
      track.open.get(id) ?? this.open(track, id, id === root ? undefined : this.above(track, root))
    );
  }

  private open(
    thread: ThreadCalls<Data>,
    id: number,
    parent: LoggedCall<Data> | undefined,
    entry?: LogLine,
  ): LoggedCall<Data> {
    const call: LoggedCall<Data> = {
      id,
      root: parent?.root ?? id,
      name: entry?.event.name,
      start: thread.clock,
      thread,
      data: undefined as Data,
      shadowed: thread.open.get(id),
    };
    thread.open.set(id, call);
    call.data = this.reader.open(call, parent, entry);
    return call;
  }

  /** For an exit whose entry is not in the log. */
  private openLate(
    track: ThreadCalls<Data>,
    exit: LogEvent,
    parentId: number | undefined,
  ): LoggedCall<Data> {
    this.open(track, exit.id, this.above(track, parentId, exit.root));
    return takeOpen(track, exit) as LoggedCall<Data>;
  }
}

/** Removes the latest open call with this exit's id and name. The name tells apart two programs that have no `pid`. */
function takeOpen<Data>(
  { open }: ThreadCalls<Data>,
  { id, name }: LogEvent,
): LoggedCall<Data> | undefined {
  let later: LoggedCall<Data> | undefined;
  let call = open.get(id);
  for (let step = 0; call && call.name !== undefined && call.name !== name; step++) {
    if (step === LONGEST_SEARCH) return undefined;
    [later, call] = [call, call.shadowed];
  }
  if (!call) return undefined;
  if (later) later.shadowed = call.shadowed;
  else if (call.shadowed) open.set(id, call.shadowed);
  else open.delete(id);
  return call;
}
