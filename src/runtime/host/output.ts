import { node, variable } from "./process.js";

const fs = node?.getBuiltinModule?.("fs");
const buffer = node?.getBuiltinModule?.("buffer");

/**
 * Writes to the file descriptor, not to `process.stderr`, which loses queued lines at exit and
 * raises an error event in the program when the reader has gone.
 */
export function writeToStandardError(line: string): void {
  if (!fs || !buffer) return console[node?.stderr ? "error" : "log"]("%s", line.slice(0, -1));
  for (let bytes = buffer.Buffer.from(line); bytes.length;) {
    try {
      bytes = bytes.subarray(fs.writeSync(2, bytes));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      // The pipe is full: give its reader a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function standardErrorHasColour(): boolean {
  const force = variable("FORCE_COLOR");
  if (force) return force !== "0" && force !== "false";
  return (
    !variable("NO_COLOR") &&
    variable("TERM") !== "dumb" &&
    !!node?.getBuiltinModule?.("tty").isatty(2)
  );
}

export function warn(message: string): void {
  writeToStandardError(`trace.macro: ${message}\n`);
}
