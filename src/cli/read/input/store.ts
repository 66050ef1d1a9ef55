// A chain can be larger than memory. Its calls stay there, and its lines go to a temporary file.
import { randomUUID } from "node:crypto";
import { openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../../usage.js";
import { type LogEvent, parseEvent } from "./event.js";

/** The event itself, or the position of its line in the file. */
export type Stored = LogEvent | number;

/** In characters. Parsed, a line takes about five bytes for each. */
const MOST_IN_MEMORY = 4e6;
const PAGE_BYTES = 2 ** 16;
const MOST_PAGES = 128;
const NEWLINE = 10;

export class Store {
  private inMemory = 0;
  private inFile = 0;
  private descriptor: number | undefined;
  /** The bytes in the file, and after them those that are yet to be written. */
  private written = 0;
  private pending: string[] = [];
  private pendingBytes = 0;
  /** The pages that were read last, the oldest first. */
  private readonly pages = new Map<number, Buffer>();

  constructor(private readonly mostInMemory = MOST_IN_MEMORY) {}

  add(event: LogEvent, line: string): Stored {
    if (this.inMemory + event.length <= this.mostInMemory) {
      this.inMemory += event.length;
      return event;
    }
    const position = this.written + this.pendingBytes;
    this.inFile++;
    this.pending.push(line);
    this.pendingBytes += Buffer.byteLength(line) + 1;
    if (this.pendingBytes >= PAGE_BYTES) this.writePending();
    return position;
  }

  get(stored: Stored | undefined): LogEvent | undefined {
    if (typeof stored !== "number") return stored;
    if (stored >= this.written) this.writePending();
    return parseEvent(this.lineAt(stored));
  }

  release(stored: Stored | undefined): void {
    if (typeof stored === "object") this.inMemory -= stored.length;
    if (typeof stored !== "number" || --this.inFile) return;
    // Nothing in the file is needed, so it is used again from its start.
    this.written = this.pendingBytes = 0;
    this.pending = [];
    this.pages.clear();
  }

  private lineAt(position: number): string {
    const parts: Buffer[] = [];
    for (
      let index = Math.floor(position / PAGE_BYTES), start = position % PAGE_BYTES;
      ;
      start = 0
    ) {
      const page = this.page(index++);
      const end = page.indexOf(NEWLINE, start);
      if (end >= 0 && !parts.length) return page.toString("utf8", start, end);
      parts.push(page.subarray(start, end < 0 ? undefined : end));
      if (end >= 0 || !page.length) return Buffer.concat(parts).toString();
    }
  }

  private page(index: number): Buffer {
    let page = this.pages.get(index);
    if (!page) {
      page = Buffer.allocUnsafe(
        Math.min(PAGE_BYTES, Math.max(this.written - index * PAGE_BYTES, 0)),
      );
      readSync(this.open(), page, 0, page.length, index * PAGE_BYTES);
      if (this.pages.size === MOST_PAGES) {
        this.pages.delete(this.pages.keys().next().value as number);
      }
      this.pages.set(index, page);
    }
    return page;
  }

  private writePending(): void {
    const bytes = Buffer.from(`${this.pending.join("\n")}\n`);
    this.pages.delete(Math.floor(this.written / PAGE_BYTES)); // It was read before it was full.
    try {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.open(), bytes, done, bytes.length - done, this.written + done);
      }
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new UsageError(
        `this log needs a temporary file, and ${tmpdir()} cannot take it (${code}); ` +
          "set TMPDIR to a folder with room",
      );
    }
    this.written += bytes.length;
    this.pending = [];
    this.pendingBytes = 0;
  }

  /** The file has no name, so it is gone however we end. */
  private open(): number {
    if (this.descriptor === undefined) {
      const file = join(tmpdir(), `trace-macro-${randomUUID()}`);
      this.descriptor = openSync(file, "wx+", 0o600);
      unlinkSync(file);
    }
    return this.descriptor;
  }
}
