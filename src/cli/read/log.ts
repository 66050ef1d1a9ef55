import { createReadStream, fstatSync, openSync } from "node:fs";
import type { Readable } from "node:stream";
import { isatty } from "node:tty";
import { escape, quote } from "../../runtime/format/text.js";
import { UsageError } from "../usage.js";
import { isTextLine, type LogEvent, parseEvent } from "./event.js";
import { bar, counted } from "./figures.js";
import { readLines } from "./lines.js";
import { flush, note, status } from "./terminal.js";

const PROGRESS_MS = 250;
const CATCH_UP_MS = 1000;
/** With fewer lines, a pipe is more likely to be slow than long. */
const LONG_PIPE = 100_000;
const USE_JSON = "run the program with TRACE_MACRO_FORMAT=json, or with `run --out FILE`";

/** A file of JSON lines, or standard input, with whatever else has been written there. */
export class Log {
  private readonly name: string;
  private readonly stream: Readable;
  /** In bytes. Unknown for a pipe. */
  private readonly size: number | undefined;
  private bytes = 0;
  events = 0;
  private skipped = 0;
  private tooLong = 0;
  private textLines = 0;
  private damage: string | undefined;

  constructor(file = "-") {
    const isInput = file === "-";
    if (isInput && isatty(0)) {
      throw new UsageError("there is nothing to read; name a file of JSON lines, or pipe one in");
    }
    this.name = isInput ? "standard input" : quote(file);
    const fd = isInput ? 0 : open(file);
    const stats = fstatSync(fd);
    if (stats.isDirectory()) {
      throw new UsageError(`${this.name} is a folder; name a file of JSON lines`);
    }
    this.size = stats.isFile() ? stats.size : undefined;
    this.stream = isInput ? process.stdin : createReadStream(file, { fd });
  }

  /** While a pipe is open, `catchUp` is called each second. */
  async read(take: (event: LogEvent) => void, catchUp?: () => void): Promise<void> {
    const timers = [this.every(PROGRESS_MS, () => status(this.progress()))];
    if (catchUp && this.size === undefined) timers.push(this.every(CATCH_UP_MS, catchUp));
    try {
      for await (const lines of this.batches()) {
        for (const line of lines) {
          const event = this.parse(line);
          if (event) take(event);
        }
        flush();
      }
    } finally {
      timers.forEach(clearInterval);
      status("");
      this.stream.destroy();
    }
    if (this.events) return;
    if (this.damage) throw new UsageError(`${this.damage}; try another copy of it`);
    if (this.textLines) throw new UsageError(`${this.name} has text lines, not JSON; ${USE_JSON}`);
  }

  /** Says on standard error what was left out. It comes last, where it is seen. */
  report(): void {
    flush();
    if (this.damage) note(`${this.damage}; the rest of it was left out`);
    if (this.skipped) {
      const reasons = [`skipped ${counted(this.skipped, "line")} with no whole event`];
      if (this.tooLong) reasons.push(`${this.tooLong} over 16 MB`);
      if (this.textLines) reasons.push(`${this.textLines} in the text format: ${USE_JSON}`);
      note(reasons.join("; "));
    }
    if (!this.events) note(`${this.name} has no events; ${USE_JSON}`);
  }

  /** An error in the work ends the reading, as one in taking an event does. */
  private every(milliseconds: number, work: () => void): NodeJS.Timeout {
    return setInterval(() => {
      try {
        work();
        flush();
      } catch (error) {
        this.stream.destroy(error as Error);
      }
    }, milliseconds);
  }

  private async *batches(): AsyncIterable<(string | null)[]> {
    try {
      yield* readLines(this.chunks());
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      const problem = code.startsWith("Z_") ? "is a damaged gzip file" : "cannot be read";
      this.damage = `${this.name} ${problem} (${escape(message)})`;
    }
  }

  private async *chunks(): AsyncIterable<Buffer> {
    for await (const chunk of this.stream as AsyncIterable<Buffer>) {
      this.bytes += chunk.length;
      yield chunk;
    }
  }

  private parse(line: string | null): LogEvent | undefined {
    // This takes off a byte-order mark too, which files that were joined have in the middle.
    const text = line?.trim();
    if (text === "") return undefined;
    const event = text === undefined ? undefined : parseEvent(text);
    if (event) {
      this.events++;
      return event;
    }
    this.skipped++;
    if (text === undefined) this.tooLong++;
    else if (isTextLine(text)) this.textLines++;
    return undefined;
  }

  private progress(): string {
    const lines = this.events + this.skipped;
    if (!this.size) return lines < LONG_PIPE ? "" : `Read ${counted(lines, "line")}`;
    const share = Math.min(this.bytes / this.size, 1);
    return `${bar(share, 20)} ${Math.floor(share * 100)}%, ${counted(lines, "line")}`;
  }
}

function open(file: string): number {
  try {
    return openSync(file, "r");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(
      code === "ENOENT"
        ? `there is no file ${quote(file)}; check its name, or make it with \`run --out FILE\``
        : `cannot open ${quote(file)} (${code}); check its name and its permissions`,
    );
  }
}
