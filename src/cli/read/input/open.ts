// A reader's file or standard input, as bytes.
import { createReadStream, fstatSync, openSync } from "node:fs";
import type { Readable } from "node:stream";
import { isatty } from "node:tty";
import { quote } from "../../../runtime/internal.js";
import { UsageError } from "../../usage.js";
import type { Terminal } from "../terminal.js";

/** Under npx, one Ctrl+C comes twice: from the terminal, and from npm. */
const SAME_INTERRUPT_MS = 150;

export interface Input {
  name: string;
  stream: Readable;
  /** In bytes. Unknown for a pipe. */
  size: number | undefined;
}

export function openInput(file: string, terminal: Terminal): Input {
  const isStandard = file === "-";
  const name = isStandard ? "standard input" : quote(file);
  const { input } = terminal.streams;
  if (isStandard && input) return { name, stream: input, size: undefined };
  if (isStandard && isatty(0)) {
    throw new UsageError("there is nothing to read; name a file of JSON lines, or pipe one in");
  }
  const fd = isStandard ? 0 : open(file);
  const stats = fstatSync(fd);
  if (stats.isDirectory()) throw new UsageError(`${name} is a folder; name a file of JSON lines`);
  const stream = isStandard ? process.stdin : createReadStream(file, { fd });
  if (!stats.isFile()) outliveInterrupt(stream, terminal);
  return { name, stream, size: stats.isFile() ? stats.size : undefined };
}

/** Ctrl+C reaches every process of a pipeline. The first is meant for the writer, whose last lines are to come. */
function outliveInterrupt(stream: Readable, terminal: Terminal): void {
  let first: number | undefined;
  function onInterrupt(): void {
    first ??= performance.now();
    terminal.streams.status("Reading to the end of the pipe. Ctrl+C again stops at once.");
    if (performance.now() - first < SAME_INTERRUPT_MS) return;
    process.off("SIGINT", onInterrupt).kill(process.pid, "SIGINT");
  }
  process.on("SIGINT", onInterrupt);
  stream.once("close", () => first ?? process.off("SIGINT", onInterrupt));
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
