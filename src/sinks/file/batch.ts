import fs from "node:fs";

// Taken now, because a program's tests may replace them.
const { openSync, writeSync } = fs;

const BATCH_BYTES = 64 * 1024;
const CAPACITY = 4 * BATCH_BYTES;

// The cells of a batch's header. The bytes from START to END are not yet in the file.
const LOCK = 0;
const START = 1;
const END = 2;
const IS_REPORTED = 3;
const IS_TORN = 4;
const HEADER_BYTES = 20;

/** All that another thread needs to flush the same batch. */
export interface SharedBatch {
  name: string;
  descriptor: number;
  memory: SharedArrayBuffer;
}

export function openBatch(file: string | URL): Batch {
  if (!file || (typeof file !== "string" && typeof file.href !== "string")) {
    throw new TypeError('trace.macro: fileWriter takes the path of a file, such as "trace.jsonl"');
  }
  try {
    const memory = new SharedArrayBuffer(HEADER_BYTES + CAPACITY);
    return new Batch({ name: String(file), descriptor: openSync(file, "a"), memory });
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const remedy = "Name a file in a folder that exists and that you may write to.";
    throw Object.assign(new Error(`trace.macro: ${message}. ${remedy}`), { code });
  }
}

/** Lines on their way to a file. One thread adds them, and any thread may flush them. */
export class Batch {
  private readonly header: Int32Array;
  private readonly bytes: Buffer;
  private end = 0;

  constructor(readonly shared: SharedBatch) {
    this.header = new Int32Array(shared.memory, 0, HEADER_BYTES / 4);
    this.bytes = Buffer.from(shared.memory, HEADER_BYTES);
  }

  add(line: string): void {
    // A UTF-16 unit takes three bytes at most.
    if (line.length * 3 > CAPACITY - this.end) return this.addLong(line);
    this.end += this.bytes.write(line, this.end);
    Atomics.store(this.header, END, this.end);
    if (this.end >= BATCH_BYTES) this.exclusively(() => this.empty());
  }

  flush(): void {
    this.exclusively(() => this.writePending());
  }

  private addLong(line: string): void {
    this.exclusively(() => {
      this.empty();
      this.write(Buffer.from(line));
    });
  }

  private empty(): void {
    this.writePending();
    this.header[START] = this.header[END] = this.end = 0;
  }

  private writePending(): void {
    const end = Atomics.load(this.header, END);
    if (this.header[START] === end) return;
    this.write(this.bytes.subarray(this.header[START], end));
    this.header[START] = end;
  }

  private exclusively(work: () => void): void {
    while (Atomics.exchange(this.header, LOCK, 1)) Atomics.wait(this.header, LOCK, 1, 0.1);
    try {
      work();
    } catch (error) {
      // The program's stack is full. The lines wait for the next flush.
      if (!(error instanceof RangeError)) throw error;
    } finally {
      Atomics.store(this.header, LOCK, 0);
    }
  }

  /** One `write` to a file that is open for appending: other processes cannot come between. */
  private write(lines: Buffer): void {
    const bytes = this.header[IS_TORN] ? Buffer.concat([Buffer.from("\n"), lines]) : lines;
    for (let done = 0; done < bytes.length;) {
      try {
        done += writeSync(this.shared.descriptor, bytes, done);
        this.header[IS_TORN] = Number(done < bytes.length);
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        if (!code) throw error;
        if (code !== "EAGAIN") return this.report(message);
        // The file is a full pipe: give its reader a millisecond.
        Atomics.wait(this.header, LOCK, 1, 1);
      }
    }
  }

  private report(cause: string): void {
    if (Atomics.exchange(this.header, IS_REPORTED, 1)) return;
    const warning = `cannot write to ${this.shared.name} (${cause}). Lines are lost until it can.`;
    try {
      writeSync(2, `trace.macro: ${warning}\n`);
    } catch {
      // Standard error is on the same full disk.
    }
  }
}
