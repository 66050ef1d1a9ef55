// Shows one line on the terminal while a long build goes on, and erases it before the program resumes.
import { fstatSync } from "node:fs";
import { relative } from "node:path";
import type * as Tty from "node:tty";
import { escape, now } from "../../../runtime/internal.js";
import { openSync, writeSync } from "../files.js";
import { lazy } from "../lazy.js";
import type { RunSettings } from "../settings.js";

const PATIENCE_MS = 1000;
/** A file of this length takes about a second, and a step cannot be interrupted, so its line shows at once. */
const LONG_FILE = 200_000;
const LONGEST_NAME = 40;

const tty = lazy<typeof Tty>(() => require("node:tty"));

export const hasTerminal = (): boolean =>
  fstatSync(2).isCharacterDevice() && tty().isatty(2) && process.env.TERM !== "dumb";

/** Names the step that the build of a file has come to. */
export type Step = (name: string) => void;

let filesBuilt = 0;
let timeSpent = 0;
let terminal: number | undefined;

export function withProgress<Result>(
  { hasTerminal, root }: RunSettings,
  file: string,
  length: number,
  build: (step: Step) => Result,
): Result {
  const start = now();
  let isShown = false;
  function step(name: string): void {
    if (!hasTerminal || (timeSpent + now() - start < PATIENCE_MS && length < LONG_FILE)) return;
    const path = escape(relative(root, file));
    const shown = path.length > LONGEST_NAME ? `…${path.slice(1 - LONGEST_NAME)}` : path;
    draw(`trace.macro: building #${filesBuilt + 1}, ${name} ${shown}`);
    isShown = true;
  }
  try {
    return build(step);
  } finally {
    if (isShown) draw("");
    filesBuilt++;
    timeSpent += now() - start;
  }
}

function draw(text: string): void {
  try {
    // A test runner's workers have a pipe for standard error, so they open the terminal themselves.
    terminal ??= tty().isatty(2) ? 2 : openSync("/dev/tty", "w");
    writeSync(terminal, `\r${text}\x1b[K`);
  } catch {
    // This process has left the terminal.
  }
}
