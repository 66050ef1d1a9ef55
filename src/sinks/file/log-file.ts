import type { Stats } from "node:fs";
import { closeSync, fstatSync, openSync, statSync } from "./system.js";

/** One thread's descriptor, open for appending, for whichever file is at `path`. */
export class LogFile {
  /** The file that `descriptor` is for, as it was when opened. */
  private opened: Stats;

  descriptor: number;
  /** A pipe, a terminal or a descriptor that was given. A stream is never reopened, and has no size. */
  readonly isStream: boolean;

  constructor(
    readonly path: string,
    givenDescriptor?: number,
  ) {
    this.descriptor = givenDescriptor ?? openSync(path, "a");
    this.opened = fstatSync(this.descriptor);
    this.isStream = givenDescriptor !== undefined || !this.opened.isFile();
  }

  size(): number {
    return this.isStream ? 0 : fstatSync(this.descriptor).size;
  }

  /**
   * Opens `path` anew if the file was renamed or removed, and returns the size of the file that is then
   * open. Call it before a write and not after, since logrotate may compress and delete the old file at once.
   */
  reopenIfRotated(): number {
    if (this.isStream) return 0;
    try {
      const current = statSync(this.path, { throwIfNoEntry: false });
      if (current?.ino === this.opened.ino && current.dev === this.opened.dev) return current.size;
      const [old, descriptor] = [this.descriptor, openSync(this.path, "a")];
      this.opened = fstatSync(descriptor);
      this.descriptor = descriptor;
      closeSync(old);
    } catch (error) {
      // The folder is gone, or we may not write to it. We go on with the old file.
      if (!(error as NodeJS.ErrnoException).code) throw error;
    }
    return this.size();
  }
}
