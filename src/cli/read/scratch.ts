import { randomUUID } from "node:crypto";
import { openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../usage.js";

/** A temporary file, made at the first write. It has no name, so it is gone however we end. */
export class Scratch {
  private descriptor: number | undefined;
  private size = 0;

  /** Writes at the position, or else at the end. Gives the position. */
  write(bytes: Buffer, position = this.size): number {
    try {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.open(), bytes, done, bytes.length - done, position + done);
      }
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new UsageError(
        `this log needs a temporary file, and ${tmpdir()} cannot take it (${code}); ` +
          "set TMPDIR to a folder with room",
      );
    }
    this.size = Math.max(this.size, position + bytes.length);
    return position;
  }

  read(bytes: Buffer, position: number): void {
    readSync(this.open(), bytes, 0, bytes.length, position);
  }

  private open(): number {
    if (this.descriptor === undefined) {
      const file = join(tmpdir(), `trace-macro-${randomUUID()}`);
      this.descriptor = openSync(file, "wx+", 0o600);
      unlinkSync(file);
    }
    return this.descriptor;
  }
}
