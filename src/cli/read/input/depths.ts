import type { LogEvent } from "./event.js";

/** More open calls than a stack can hold. Past this, the oldest are taken to have lost their exits. */
const MOST_OPEN = 20_000;
/** How many of the latest open calls are searched for an event's parent. */
const REACH = 200;

/**
 * Finds parents for one thread's lines of release 0.1, which have only a `depth`. The parents are right
 * for synchronous code. After an `await`, the latest open call that fits is the best guess.
 */
export class Depths {
  private open: Pick<LogEvent, "id" | "depth" | "name">[] = [];

  parentOf({ kind, id, depth, name }: LogEvent): number | undefined {
    if (kind === "parameters" || kind === "value") {
      return this.latest((call) => call.name === name);
    }
    if (kind !== "enter") {
      const index = this.open.findLastIndex((call) => call.id === id);
      if (index >= 0) this.open.splice(index, 1);
      return undefined;
    }
    // The program has started again.
    if (id === 1) this.open = [];
    if (this.open.length > MOST_OPEN) this.open.splice(0, MOST_OPEN / 4);
    const parent = depth ? this.latest((call) => call.depth === depth - 1) : undefined;
    this.open.push({ id, depth, name });
    return parent;
  }

  private latest(fits: (call: Pick<LogEvent, "depth" | "name">) => boolean): number | undefined {
    const { open } = this;
    for (let index = open.length - 1; index >= Math.max(open.length - REACH, 0); index--) {
      const call = open[index];
      if (call && fits(call)) return call.id;
    }
    return open.at(-1)?.id;
  }
}
