// Pairs each entry with its exit and finds its parent, for all three readers.
import { Depths } from "./depths.js";
import type { LogEvent } from "./event.js";
import type { Line } from "./log.js";

/** Bounds a search, which grows if thousands of runs each leave the same id open. */
const LONGEST_SEARCH = 100;

/** One thread of one process. Ids are its own. */
export interface Thread {
  /** The container or the like that a prefix names, or `""`. */
  source: string;
  hostname: string | undefined;
  pid: number | undefined;
  thread: number;
  /** The earliest that it can be now, by the times and durations so far. In microseconds. */
  clock: number;
  /** For as long as its lines have no `root`. */
  depths: Depths | undefined;
}

/** A call whose exit is yet to come. `Data` is what a reader keeps of it. */
export interface Call<Data> {
  id: number;
  /** The id at the top of its chain. */
  root: number;
  /** Undefined if its entry is not in the log. */
  name: string | undefined;
  /** By the thread's clock. */
  start: number;
  thread: Thread;
  data: Data;
  /** An open call of the same id, from before a restart or from another program. */
  shadowed: Call<Data> | undefined;
}

/** Each call is opened once and closed once, also if a line of it is not in the log. */
export interface Reader<Data> {
  open(
    call: Omit<Call<Data>, "data">,
    parent: Call<Data> | undefined,
    entry: Line | undefined,
  ): Data;
  close(call: Call<Data>, exit: Line | undefined): void;
  /** A `parameters` or `value` event. */
  mark?(line: Line, parent: Call<Data> | undefined, thread: Thread): void;
}

interface Track<Data> extends Thread {
  open: Map<number, Call<Data>>;
}

export class Pairing<Data> {
  private readonly tracks = new Map<string, Track<Data>>();
  private last: Track<Data> | undefined;

  constructor(private readonly reader: Reader<Data>) {}

  take(line: Line): void {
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
        for (let call: Call<Data> | undefined = latest; call; call = call.shadowed) {
          this.reader.close(call, undefined);
        }
      }
      open.clear();
    }
  }

  private trackOf({ event: { hostname, pid, thread }, source }: Line): Track<Data> {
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
  private above(track: Track<Data>, id: number | undefined, root = id): Call<Data> | undefined {
    if (id === undefined) return undefined;
    return (
      track.open.get(id) ?? this.open(track, id, id === root ? undefined : this.above(track, root))
    );
  }

  private open(
    thread: Track<Data>,
    id: number,
    parent: Call<Data> | undefined,
    entry?: Line,
  ): Call<Data> {
    const call: Call<Data> = {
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
  private openLate(track: Track<Data>, exit: LogEvent, parentId: number | undefined): Call<Data> {
    this.open(track, exit.id, this.above(track, parentId, exit.root));
    return takeOpen(track, exit) as Call<Data>;
  }
}

/** The latest call of that id. The name tells two programs apart that write to one file with no `pid`. */
function takeOpen<Data>({ open }: Track<Data>, { id, name }: LogEvent): Call<Data> | undefined {
  let later: Call<Data> | undefined;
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
