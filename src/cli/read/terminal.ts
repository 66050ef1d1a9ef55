// Standard input, output and error, as a terminal, a pipe or a file wants them.
import { writeSync } from "node:fs";
import type { Readable } from "node:stream";
import { isatty } from "node:tty";
import { wantsColour } from "../../runtime/internal.js";
import { sleep } from "../../sinks/file/system.js";
import { UsageError } from "../usage.js";

const BATCH = 2 ** 16;
/** Below this many columns, a reader gives less room to bars and places. */
const WIDE = 120;

/** What a reader reads from and writes to. */
export interface Streams {
  /** In place of the process's own standard input. */
  input?: Readable;
  write(text: string): void;
  warn(line: string): void;
  /** Shows a line on a terminal until the next one takes its place. */
  status(text: string): void;
  /** The width of the terminal, if the output goes to one. */
  columns: number | undefined;
  hasColour: boolean;
}

/** The SGR codes that start and end each style. 0 resets every style; 27 ends only `inverse`, which is nested in others. */
const STYLES = {
  bold: [1, 0],
  dim: [2, 0],
  inverse: [7, 27],
  red: [31, 0],
  yellow: [33, 0],
  cyan: [36, 0],
};

export class Terminal {
  readonly isInteractive: boolean;
  readonly columns: number;
  readonly isNarrow: boolean;
  readonly styles: Record<keyof typeof STYLES, (text: string) => string>;
  private batch = "";

  constructor(readonly streams = processStreams()) {
    this.isInteractive = streams.columns !== undefined;
    this.columns = streams.columns ?? Infinity;
    this.isNarrow = this.columns < WIDE;
    const styles = Object.entries(STYLES).map(([name, [start, end]]) => [
      name,
      (text: string) => (streams.hasColour && text ? `\x1b[${start}m${text}\x1b[${end}m` : text),
    ]);
    this.styles = Object.fromEntries(styles);
  }

  print(text: string): void {
    this.batch += text;
    if (this.batch.length >= BATCH) this.flush();
  }

  help(text: string): void {
    this.print(text);
    this.flush();
  }

  flush(): void {
    if (!this.batch) return;
    this.streams.status("");
    this.streams.write(this.batch);
    this.batch = "";
  }

  note(message: string): void {
    this.flush();
    this.streams.status("");
    this.streams.warn(`trace.macro: ${message}`);
  }
}

function processStreams(): Streams {
  const isTerminal = isatty(1);
  const showsStatus = isatty(2) && process.env.TERM !== "dumb";
  let hasStatus = false;
  return {
    columns: isTerminal ? process.stdout.columns || 80 : undefined,
    hasColour: wantsColour(isTerminal),
    write: (text) => (isTerminal ? process.stdout.write(text) : writeAll(Buffer.from(text))),
    // Unlike `process.stderr`, the console ignores EPIPE.
    warn: (line) => console.error("%s", line),
    status(text) {
      if (showsStatus && (text || hasStatus)) process.stderr.write(`\r${text}\x1b[K`);
      hasStatus = !!text;
    },
  };
}

/** Blocks while the reader is slow. `process.stdout` would queue the whole output in memory. */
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
      sleep(1);
    }
  }
}
