// The lines of one chain that the option `keep` has not yet written or discarded.
import { flatCopy } from "../format/text.js";
import type { LineOutput } from "../state.js";
import type { TraceEvent } from "../types.js";

/** Sizes are in characters. `LINE_COST` and `CHAIN_COST` are a fixed charge for the objects around the text. */
const LARGEST_CHAIN = 2 ** 20;
const LINE_COST = 100;
const CHAIN_COST = 1000;

interface HeldLine {
  text: string;
  /** 0 for an event that is no entry or exit. */
  id: number;
  isEntry: boolean;
}

export class HeldChain {
  /** Whether the chain has failed or was slow, and so is to be written. */
  isWanted = false;
  /** True once the root call has closed, or the chain was flushed. A wanted chain's lines then go out at once. */
  isDecided = false;
  /** The size of `lines`. */
  size = CHAIN_COST;
  readonly openIds = new Set<number>();

  /** A queue. The lines before the index `first` have been dropped. */
  private lines: HeldLine[] = [];
  private first = 0;
  private droppedCount = 0;
  /** The entry of a call that is still open is moved here, by id, in place of being dropped. */
  private savedEntries = new Map<number, string>();

  constructor(private readonly rootCall: Pick<TraceEvent, "name" | "location" | "root">) {}

  add(event: TraceEvent, line: string): void {
    const id = "id" in event ? event.id : 0;
    const isEntry = event.kind === "enter";
    if (isEntry) this.openIds.add(id);
    else this.openIds.delete(id);
    this.lines.push({ text: flatCopy(line), id, isEntry });
    this.size += line.length + LINE_COST;
  }

  /** Drops the oldest lines until the chain is within `LARGEST_CHAIN`, or has one line left. */
  trim(): void {
    while (this.size > LARGEST_CHAIN && this.lines.length - this.first > 1) {
      const { text, id, isEntry } = this.lines[this.first++] as HeldLine;
      this.size -= text.length + LINE_COST;
      if (isEntry && this.openIds.has(id)) {
        this.savedEntries.set(id, text);
      } else {
        const hadSavedEntry = this.savedEntries.delete(id);
        this.droppedCount += hadSavedEntry ? 2 : 1;
      }
    }
    // The dropped lines are removed once they are an eighth of the queue, so that a drop takes constant time.
    if (this.first * 8 < this.lines.length) return;
    this.lines.splice(0, this.first);
    this.first = 0;
  }

  /** Writes the lines, and forgets them even if `output` throws. */
  writeTo(output: LineOutput): void {
    const { savedEntries, droppedCount: dropped } = this;
    const lines = this.lines.slice(this.first);
    this.lines = [];
    this.savedEntries = new Map();
    this.first = this.droppedCount = 0;
    this.size = CHAIN_COST;

    for (const text of savedEntries.values()) output.write(text);
    if (dropped) {
      const message = `${dropped} earlier lines of this chain were dropped`;
      const notice = { ...this.rootCall, parent: this.rootCall.root, message, values: { dropped } };
      output.write(output.format({ ...notice, kind: "value" }, 1));
    }
    for (const { text } of lines) output.write(text);
  }
}
