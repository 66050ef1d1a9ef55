import { setFlagsFromString } from "node:v8";
import { escape } from "../../../runtime/internal.js";
import { UsageError } from "../../usage.js";
import { formatProblem, isTextLine, USE_JSON } from "./diagnosis.js";
import { Envelopes, type Opened } from "./envelopes.js";
import type { LogEvent } from "./event.js";
import { bar, counted } from "../figures.js";
import { type Input, openInput } from "./open.js";
import { type Findings, readLines } from "./lines.js";
import type { Terminal } from "../terminal.js";

const PROGRESS_MS = 250;
const CATCH_UP_MS = 1000;
/** A pipe's progress shows from this many lines on. With fewer, we are more likely waiting than reading. */
const LONG_PIPE = 100_000;
/** From this many events on, memory matters more than speed. */
const LONG_LOG = 500_000;

/** One of our lines in a log. */
export interface LogLine {
  event: LogEvent;
  /** The event's JSON. Do not keep it: it may be a slice that keeps a whole chunk of the log alive. */
  text: string;
  /** The container or the like that a collector has named, or `""`. */
  source: string;
}

/** A reader that prints while a pipe is still open. */
interface Follower {
  /** Called when all that the pipe has given so far has been read. */
  flush(): void;
  /** Called each second. `isPaused` says that no event came in that second. */
  catchUp(isPaused: boolean): void;
}

const isCutNotice = ({ kind, fields }: LogEvent): boolean =>
  kind === "value" && fields.cut === true;

/** A file of JSON lines, or standard input, with whatever else has been written there. */
export class Log {
  events = 0;
  private readonly input: Input;
  private readonly envelopes = new Envelopes();
  private readonly findings: Findings = { starts: [], hasInvalidBytes: false };
  private bytes = 0;
  private skipped = 0;
  private tooLong = 0;
  private textLines = 0;
  private withheld = 0;
  private garbled = 0;
  /** What `run` wrote where `--max-size` ended the trace. */
  private cutNotice: string | undefined;
  private damage: string | undefined;

  constructor(
    command: string,
    files: string[],
    private readonly terminal: Terminal,
  ) {
    if (files.length > 1) {
      throw new UsageError(`${command} reads one file; for several, pipe them in with \`cat\``);
    }
    this.input = openInput(files[0] ?? "-", terminal);
  }

  async read(take: (line: LogLine) => void, follower?: Follower): Promise<void> {
    const { terminal, input } = this;
    const timers = [this.every(PROGRESS_MS, () => this.showProgress())];
    let eventsBefore = 0;
    function everySecond(events: number): void {
      follower?.catchUp(events === eventsBefore);
      eventsBefore = events;
    }
    if (input.size === undefined) {
      timers.push(this.every(CATCH_UP_MS, () => everySecond(this.events)));
    }
    try {
      for await (const texts of this.batches()) {
        for (const text of texts) {
          for (const opened of text ? this.envelopes.open(text) : [undefined]) {
            if (this.admit(opened, text)) take(opened);
          }
        }
        if (input.size !== undefined) continue;
        follower?.flush();
        terminal.flush();
      }
    } finally {
      timers.forEach(clearInterval);
      terminal.streams.status("");
      input.stream.destroy();
    }
    if (this.events) return;
    if (this.damage) throw new UsageError(`${this.damage}; try another copy of it`);
    const problem =
      formatProblem(this.findings.starts) ??
      (this.textLines && `has text lines, not JSON; ${USE_JSON}`);
    if (problem) throw new UsageError(`${input.name} ${problem}`);
  }

  /** Says on standard error what was left out. Call it last, so that it does not scroll away. */
  report(): void {
    const { terminal, input } = this;
    terminal.flush();
    if (this.damage) terminal.note(`${this.damage}; the rest of it was left out`);
    if (this.skipped) {
      const reasons = [`skipped ${counted(this.skipped, "line")} with no whole event`];
      if (this.tooLong) reasons.push(`${this.tooLong} over 16 MB`);
      if (this.textLines) reasons.push(`${this.textLines} in the text format: ${USE_JSON}`);
      terminal.note(reasons.join("; "));
    }
    if (this.withheld) {
      terminal.note(
        `journalctl left out the text of ${counted(this.withheld, "long line")}; run it with --all`,
      );
    }
    if (this.cutNotice) {
      terminal.note(
        `${input.name} is not the whole run: "${escape(this.cutNotice)}" Raise that size, or trace less.`,
      );
    }
    if (this.garbled) {
      terminal.note(
        `${input.name} is not UTF-8, so � stands for some characters in ${counted(this.garbled, "line")}. ` +
          "If it was saved in a Windows code page, pipe it through `iconv -f CP1252 -t UTF-8`.",
      );
    }
    if (!this.events && !this.withheld && !this.cutNotice) {
      terminal.note(`${input.name} has no events; ${USE_JSON}`);
    }
  }

  /** As `setInterval`, but an error in `work` ends the reading, and `read` throws it. */
  private every(milliseconds: number, work: () => void): NodeJS.Timeout {
    return setInterval(() => {
      try {
        work();
        this.terminal.flush();
      } catch (error) {
        this.input.stream.destroy(error as Error);
      }
    }, milliseconds);
  }

  private async *batches(): AsyncIterable<(string | null)[]> {
    try {
      yield* readLines(this.chunks(), this.findings);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      const problem = code.startsWith("Z_") ? "is a damaged gzip file" : "cannot be read";
      this.damage = `${this.input.name} ${problem} (${escape(message)})`;
    }
  }

  private async *chunks(): AsyncIterable<Buffer> {
    for await (const chunk of this.input.stream as AsyncIterable<Buffer>) {
      this.bytes += chunk.length;
      yield chunk;
    }
  }

  /** Counts what was found in the line `text` of the log. True if that is an event. */
  private admit(opened: Opened, text: string | null): opened is LogLine {
    if (typeof opened === "object") {
      if (isCutNotice(opened.event)) {
        this.cutNotice = opened.event.message;
        return false;
      }
      // V8 would otherwise let garbage grow the heap to several times what is live.
      if (++this.events === LONG_LOG) setFlagsFromString("--heap-growing-percent=20");
      if (this.findings.hasInvalidBytes && opened.text.includes("\ufffd")) this.garbled++;
      return true;
    }
    if (opened === "withheld") this.withheld++;
    if (opened || text?.trim() === "") return false;
    this.skipped++;
    if (text === null) this.tooLong++;
    else if (isTextLine(text.trim())) this.textLines++;
    return false;
  }

  private showProgress(): void {
    const { size } = this.input;
    const lines = this.events + this.skipped;
    const share = Math.min(this.bytes / (size ?? 1), 1);
    if (size) {
      this.terminal.streams.status(
        `${bar(share, 20)} ${Math.floor(share * 100)}%, ${counted(lines, "line")}`,
      );
    } else if (lines >= LONG_PIPE) this.terminal.streams.status(`Read ${counted(lines, "line")}`);
  }
}
