import type { Stats } from "node:fs";
import { closeSync, fstatSync, openSync, statSync } from "./system.js";

/** One thread's descriptor, open for appending, for whichever file is at `path`. */
export class LogFile {
  /** The file that `descriptor` is for, as it was when opened. */
  private opened: Stats;

  constructor(
    readonly path: string,
    public descriptor = openSync(path, "a"),
  ) {
    this.opened = fstatSync(descriptor);
  }

  /** False for a pipe or a terminal, which is never rotated and has no size. */
  get isRegular(): boolean {
    return this.opened.isFile();
  }

  size(): number {
    return this.isRegular ? fstatSync(this.descriptor).size : 0;
  }

  /**
   * Opens `path` anew if the file was renamed or removed, and returns the size of the file that is then
   * open. Call it before every write, since logrotate may compress and delete the old file at once.
   */
  reopenIfRotated(): number {
    if (!this.isRegular) return 0;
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
