// Pairs each entry with its exit and finds its parent, for all three readers.
import { Depths } from "./depths.js";
import type { LogEvent } from "./event.js";
import { type Row, Table } from "./table.js";

/** A prime, so that ids at any steady distance spread over all of them. */
const BUCKETS = 1_048_573;
/** Bounds the search of a bucket, which grows if thousands of runs each leave the same id open. */
const LONGEST_SEARCH = 100;
const UNNAMED = 0;

/** One thread of one process. Ids are its own. */
export interface Thread {
  index: number;
  pid: number | undefined;
  thread: number;
  /** The earliest that it can be now, by the times and durations so far. In microseconds. */
  clock: number;
  /** For as long as its lines have no `root`. */
  depths: Depths | undefined;
}

/** Each call is opened once and closed once, also if a line of it is not in the log. */
export interface Listener {
  open(call: Row, entry: LogEvent | undefined, thread: Thread): void;
  /** The call's row is now the listener's to delete. */
  close(call: Row, exit: LogEvent | undefined): void;
  /** A `parameters` or `value` event. */
  mark?(event: LogEvent, parent: Row, thread: Thread): void;
}

export class Calls {
  /** A row for each call. A listener adds the columns that it needs. */
  readonly table = new Table();
  readonly id = this.table.column();
  /** The row of the call above, which may have been deleted since. */
  readonly parent = this.table.column();
  /** The id at the top of the chain. */
  readonly root = this.table.column();
  /** By the thread's clock. */
  readonly start = this.table.column();

  private readonly threads = new Map<string, Thread>();
  private readonly names = new Map<string, number>();
  /** The index of an open call's thread, from 1. 0 once the call is closed. */
  private readonly openIn = this.table.column();
  private readonly name = this.table.column();
  /**
   * Open calls by thread and id, in lists with the latest first. So after a restart, an id means
   * the call of the new run. A `Map` would hold them all in memory.
   */
  private readonly buckets = new Float64Array(BUCKETS);
  private readonly nextInBucket = this.table.column();

  constructor(private readonly listener: Listener) {}

  take(event: LogEvent): void {
    const { kind, id, time } = event;
    const thread = this.threadOf(event);
    if (time !== undefined) thread.clock = Math.min(Math.max(thread.clock, time), time + 999);
    if (event.root !== undefined || event.parent !== undefined) thread.depths = undefined;
    else if (kind === "enter") thread.depths ??= new Depths();
    const parentId = thread.depths ? thread.depths.parentOf(event) : event.parent;

    if (kind === "parameters" || kind === "value") {
      this.listener.mark?.(event, this.above(thread, parentId, event.root), thread);
    } else if (kind === "enter") {
      this.open(thread, id, this.above(thread, parentId, event.root), event);
    } else {
      const call =
        this.find(thread, id, this.numberOf(event.name)) ||
        this.open(thread, id, this.above(thread, parentId, event.root));
      this.unlist(thread, call);
      if (this.name.get(call) === UNNAMED) this.start.set(call, thread.clock - event.duration);
      thread.clock = Math.max(thread.clock, this.start.get(call) + event.duration);
      this.listener.close(call, event);
    }
  }

  /** Closes the calls that have no exit. */
  finish(): void {
    for (const call of this.table.rows()) {
      if (this.openIn.get(call)) this.listener.close(call, undefined);
    }
  }

  private threadOf({ hostname, pid, thread }: LogEvent): Thread {
    const key = pid === undefined && !thread ? (hostname ?? "") : `${hostname} ${pid} ${thread}`;
    let found = this.threads.get(key);
    if (!found) {
      found = { index: this.threads.size + 1, pid, thread, clock: 0, depths: undefined };
      this.threads.set(key, found);
    }
    return found;
  }

  private numberOf(name: string): number {
    if (!this.names.has(name)) this.names.set(name, this.names.size + 1);
    return this.names.get(name) as number;
  }

  /** The call that an event names as its parent. A log that starts late may lack its entry. */
  private above(thread: Thread, id: number | undefined, root = id): Row {
    if (id === undefined) return 0;
    return (
      this.find(thread, id) || this.open(thread, id, id === root ? 0 : this.above(thread, root))
    );
  }

  private open(thread: Thread, id: number, parent: Row, entry?: LogEvent): Row {
    const call = this.table.add();
    const bucket = bucketOf(thread, id);
    this.id.set(call, id);
    this.parent.set(call, parent);
    this.root.set(call, parent ? this.root.get(parent) : id);
    this.start.set(call, thread.clock);
    this.openIn.set(call, thread.index);
    this.name.set(call, entry ? this.numberOf(entry.name) : UNNAMED);
    this.nextInBucket.set(call, this.buckets[bucket] as Row);
    this.buckets[bucket] = call;
    this.listener.open(call, entry, thread);
    return call;
  }

  /** The name tells two programs apart that write to one file, with no `pid` on their lines. */
  private find(thread: Thread, id: number, name?: number): Row {
    let call = this.buckets[bucketOf(thread, id)] as Row;
    for (let step = 0; call && step < LONGEST_SEARCH; step++) {
      if (this.id.get(call) === id && this.openIn.get(call) === thread.index) {
        const known = this.name.get(call);
        if (!name || known === name || known === UNNAMED) return call;
      }
      call = this.nextInBucket.get(call);
    }
    return 0;
  }

  private unlist(thread: Thread, call: Row): void {
    const bucket = bucketOf(thread, this.id.get(call));
    const next = this.nextInBucket.get(call);
    let before = this.buckets[bucket] as Row;
    if (before === call) {
      this.buckets[bucket] = next;
    } else {
      while (this.nextInBucket.get(before) !== call) before = this.nextInBucket.get(before);
      this.nextInBucket.set(before, next);
    }
    this.openIn.set(call, 0);
  }
}

const bucketOf = ({ index }: Thread, id: number): number => (id + index * 648_053) % BUCKETS;
