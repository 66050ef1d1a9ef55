// Standard output and standard error, as a terminal, a pipe or a file wants them.
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { wantsColour } from "../../runtime/host/node.js";
import { UsageError } from "../usage.js";

const BATCH = 2 ** 16;
const isTerminal = isatty(1);
const hasColour = wantsColour(isTerminal);

/** The width of the terminal, if the output goes to one. */
export const columns = (isTerminal && process.stdout.columns) || Infinity;

let batch = "";
let hasStatus = false;

function style(code: number): (text: string) => string {
  return (text) => (hasColour && text ? `\x1b[${code}m${text}\x1b[0m` : text);
}

export const bold = style(1);
export const dim = style(2);
export const red = style(31);
export const yellow = style(33);
export const cyan = style(36);

export function print(text: string): void {
  batch += text;
  if (batch.length >= BATCH) flush();
}

export function flush(): void {
  if (!batch) return;
  status("");
  if (isTerminal) process.stdout.write(batch);
  else writeAll(Buffer.from(batch));
  batch = "";
}

/** Waits for a slow reader, where `process.stdout` would queue all that it has not read. */
function writeAll(bytes: Buffer): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(1, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has had enough, as `head` does.
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") process.exit();
      if (code !== "EAGAIN") {
        throw new UsageError(`cannot write the output (${code}); send it somewhere else`);
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Shows a line on a terminal until the next one, or the next output, takes its place. */
export function status(text: string): void {
  if (!(text || hasStatus) || !isatty(2) || process.env.TERM === "dumb") return;
  process.stderr.write(`\r${text}\x1b[K`);
  hasStatus = !!text;
}

export function note(message: string): void {
  flush();
  status("");
  // Unlike the stream, the console does not mind a reader that has gone.
  console.error("trace.macro: %s", message);
}
