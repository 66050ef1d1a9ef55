// Keeps the lines of the chains that are open. A chain can be larger than memory, so past a limit its
// lines go to a temporary file.
import { randomUUID } from "node:crypto";
import { openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../../usage.js";
import { type LogEvent, parseEvent } from "./event.js";

/** The event itself, or the offset of its line in the file. There a line follows its length in bytes. */
export type Stored = LogEvent | number;

/** How many hexadecimal digits a length has. */
const DIGITS = 7;

/** In characters. Parsed, a line takes about five bytes for each. */
const MOST_IN_MEMORY = 4e6;
const WRITE_BYTES = 2 ** 16;
/** A line is read with this many bytes on each side, since the next line that is wanted is mostly near it. */
const READ_AROUND = 2 ** 15;

interface FilePart {
  offset: number;
  bytes: Buffer;
}

export class Store {
  private charactersInMemory = 0;
  private linesInFile = 0;
  private descriptor: number | undefined;
  private bytesWritten = 0;
  /** The lines that are to follow `bytesWritten` in the file, and their bytes. */
  private pending: string[] = [];
  private pendingBytes = 0;
  /** The last two that were read, since the entries of calls may be far from their exits. */
  private parts: FilePart[] = [];

  constructor(private readonly mostInMemory = MOST_IN_MEMORY) {}

  add(event: LogEvent, line: string): Stored {
    if (this.charactersInMemory + event.length <= this.mostInMemory) {
      this.charactersInMemory += event.length;
      return event;
    }
    const offset = this.bytesWritten + this.pendingBytes;
    const length = Buffer.byteLength(line);
    this.linesInFile++;
    this.pending.push(length.toString(16).padStart(DIGITS), line);
    this.pendingBytes += DIGITS + length;
    if (this.pendingBytes >= WRITE_BYTES) this.writePending();
    return offset;
  }

  get(stored: Stored | undefined): LogEvent | undefined {
    if (typeof stored !== "number") return stored;
    if (stored >= this.bytesWritten) this.writePending();
    const length = parseInt(this.textAt(stored, DIGITS), 16);
    return parseEvent(this.textAt(stored + DIGITS, length));
  }

  release(stored: Stored | undefined): void {
    if (typeof stored !== "number") {
      this.charactersInMemory -= stored?.length ?? 0;
    } else if (--this.linesInFile === 0) {
      // Nothing in the file is needed, so it is used again from its start.
      this.bytesWritten = this.pendingBytes = 0;
      this.pending = [];
      this.parts = [];
    }
  }

  private textAt(start: number, length: number): string {
    const { offset, bytes } = this.readAround(start, start + length);
    return bytes.toString("utf8", start - offset, start - offset + length);
  }

  /** A part of the file that has the bytes from `start` to `end`. */
  private readAround(start: number, end: number): FilePart {
    const known = this.parts.find(
      ({ offset, bytes }) => start >= offset && end <= offset + bytes.length,
    );
    if (known) return known;
    const offset = Math.max(start - READ_AROUND, 0);
    const bytes = Buffer.allocUnsafe(Math.min(end + READ_AROUND, this.bytesWritten) - offset);
    readSync(this.open(), bytes, 0, bytes.length, offset);
    const part = { offset, bytes };
    this.parts = [...this.parts.slice(-1), part];
    return part;
  }

  private writePending(): void {
    const bytes = Buffer.from(this.pending.join(""));
    try {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.open(), bytes, done, bytes.length - done, this.bytesWritten + done);
      }
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new UsageError(
        `this log needs a temporary file, and ${tmpdir()} cannot take it (${code}); ` +
          "set TMPDIR to a folder with room",
      );
    }
    this.bytesWritten += bytes.length;
    this.pending = [];
    this.pendingBytes = 0;
  }

  /** The file is unlinked at once, so it is gone however this process ends. */
  private open(): number {
    if (this.descriptor === undefined) {
      const file = join(tmpdir(), `trace-macro-${randomUUID()}`);
      this.descriptor = openSync(file, "wx+", 0o600);
      unlinkSync(file);
    }
    return this.descriptor;
  }
}
