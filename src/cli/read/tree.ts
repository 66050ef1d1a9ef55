// A chain as text: a heading, then a line for each call.
//
//   #1  2026-01-01T12:00:00.000Z
//       40.000 ms ██████████ load(id=7) = "Ann"  src/a.ts:3:3
//       20.000 ms █████        query(7) = "Ann"  src/a.ts:4:10
import { clip, escape } from "../../runtime/format/text.js";
import type { Step } from "./chains.js";
import type { LogEvent } from "./event.js";
import { bar, counted, milliseconds } from "./figures.js";
import { bold, columns, cyan, dim, print, red, yellow } from "./terminal.js";
import { errorText, inputText, thrownAt, valueText } from "./value-text.js";
import { wrap } from "./wrap.js";

const TIME_WIDTH = 13;
const BAR_WIDTH = 10;
const NO_TIME = " ".repeat(TIME_WIDTH + 1 + BAR_WIDTH);
const DEEPEST_INDENT = 40;

/** Gives a function that prints one chain, down to `depth` levels below its top. */
export function treePrinter(depth: number): (steps: Iterable<Step>) => void {
  let lastRoot: number | undefined;

  return (steps) => {
    let whole = 0;
    let context = "";
    let hidden = 0;

    function printHidden(): void {
      if (hidden) printLine(NO_TIME, depth + 1, dim(`… ${counted(hidden, "more line")}`));
      hidden = 0;
    }

    for (const step of steps) {
      const { level, root, entry, exit } = step;
      if (level > depth) {
        hidden++;
        continue;
      }
      printHidden();
      if (!level) {
        // Events outside any call stay together.
        if (lastRoot !== undefined && (root || lastRoot)) print("\n");
        if (root) print(`${heading(root, entry ?? exit)}\n`);
        lastRoot = root;
        whole = exit?.duration ?? 0;
      }
      // A context shows where it changes.
      const own = contextText(entry ?? exit);
      const change = own && own !== context ? `  ${dim(`context=${own}`)}` : "";
      context = own || context;

      printLine(timeText(exit, whole), level, stepText(step) + change);
      const place = exit?.kind === "throw" && thrownAt(exit.fields.error);
      if (place) printLine(NO_TIME, level + 1, red(`thrown at ${place}`));
    }
    printHidden();
  };
}

function printLine(time: string, level: number, text: string): void {
  const indent = "  ".repeat(Math.min(level, DEEPEST_INDENT));
  const marked = level > DEEPEST_INDENT ? `${dim(`[${level}]`)} ${text}` : text;
  // What does not fit goes on under the call, and leaves the times and the tree clear.
  const margin = `${NO_TIME} ${indent}    `;
  const rows = wrap(marked, columns - margin.length);
  print(`${time} ${indent}${rows.join(`\n${margin}`)}\n`);
}

function heading(root: number, event: LogEvent | undefined): string {
  const { time, hostname, pid, thread } = event ?? {};
  const facts = [
    time !== undefined && new Date(time / 1000).toISOString(),
    hostname && escape(hostname),
    pid !== undefined && `pid ${pid}`,
    thread && `thread ${thread}`,
  ];
  return `${bold(`#${root}`)}  ${dim(facts.filter(Boolean).join("  "))}`.trimEnd();
}

function contextText(event: LogEvent | undefined): string {
  return event?.fields.context === undefined ? "" : valueText(event.fields.context);
}

function timeText(exit: LogEvent | undefined, whole: number): string {
  if (!exit) return NO_TIME;
  const time = `${milliseconds(exit.duration)} ms`.padStart(TIME_WIDTH);
  const paint = exit.kind === "throw" ? red : yellow;
  return `${time} ${paint(bar(whole && exit.duration / whole, BAR_WIDTH))}`;
}

function stepText({ level, id, entry, exit }: Step): string {
  const event = entry ?? exit;
  if (!event) return dim(`(call ${id}, whose lines are not in the log)`);
  const name = cyan(escape(event.name));
  // On a terminal, the values that one comes for are whole: the top call's, and a failed one's.
  const room = level && exit?.kind !== "throw" ? columns : Infinity;
  const input = entry ? clip(inputText(entry.fields), room) : dim("…");
  const place = dim(`${escape(event.file)}:${event.line}:${event.column}`);
  if (event.kind === "value") {
    const parts = [name && `${name}:`, escape(event.message ?? ""), input];
    return `${parts.filter(Boolean).join(" ")}  ${place}`;
  }
  return `${name}(${input})${event.kind === "parameters" ? "" : outcomeText(exit, room)}  ${place}`;
}

function outcomeText(exit: LogEvent | undefined, room: number): string {
  if (!exit) return ` ${yellow("unfinished")}`;
  if (exit.kind === "throw") return ` ${red(`threw ${errorText(exit.fields.error)}`)}`;
  if (exit.fields.followed === false) return " = a promise, not followed";
  return "result" in exit.fields ? ` = ${clip(valueText(exit.fields.result), room)}` : "";
}
