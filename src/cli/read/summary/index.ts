import { escape } from "../../../runtime/internal.js";
import { Flags } from "../../flags.js";
import { bar, count, counted, milliseconds } from "../figures.js";
import { Log } from "../input/log.js";
import type { Places } from "../places.js";
import { Terminal } from "../terminal.js";
import { type Total, Totals } from "./totals.js";

const HELP = `Totals the calls of each function. The one with the most time of its own comes first.

Usage: npx trace.macro summary [FILE] [--json]

Reads JSON lines from FILE, or else from standard input. Times are in milliseconds.
"self" is the time during which none of a call's children was open. The work of tracing is left out.

Options:
  --json  prints an array of { name, file, line, calls, errors, total, self, median, p95, max }

Examples:
  npx trace.macro summary trace.jsonl
  npx trace.macro summary trace.jsonl.gz --json | jq '.[] | select(.errors > 0)'
`;

const TIMES = ["self", "total", "median", "p95", "max"] as const;
const BAR_WIDTH = 10;

type Summary = Total & Record<(typeof TIMES)[number], number>;

export async function summary(args: string[], terminal = new Terminal()): Promise<void> {
  const flags = new Flags("summary", args, { json: "" });
  if (flags.wantsHelp) return terminal.help(HELP);
  const log = new Log("summary", flags.words, terminal);
  const totals = new Totals();
  await log.read((line) => totals.pairing.take(line));
  totals.pairing.finish();

  const rows = [...totals.all.values()].map(summarise).sort((a, b) => b.self - a.self);
  if (flags.has("json")) printJson(rows, totals.places, terminal);
  else if (rows.length) printTable(rows, totals.places, terminal);
  log.report();
  const ourShare = totals.overhead / (totals.overhead + selfTimeOf(rows));
  if (ourShare > 0.5 && !flags.has("json")) {
    terminal.note(
      `tracing took ${Math.round(100 * ourShare)}% of this time, so \`node --cpu-prof\` is the better tool here`,
    );
  }
  if (totals.unfinished) {
    terminal.note(
      `counted ${counted(totals.unfinished, "call")} with no exit, and so with no time`,
    );
  }
  if (log.events && !rows.length) {
    terminal.note("no event is a call; trace some with TRACE_FUNCTION, or with `run --trace GLOB`");
  }
}

const selfTimeOf = (rows: Summary[]): number => rows.reduce((sum, { self }) => sum + self, 0);

function summarise(total: Total): Summary {
  const sorted = new Float64Array(total.durations).sort();
  const ranked = (rank: number): number => sorted[Math.ceil(rank) - 1] ?? 0;
  const { length } = sorted;
  const median = (ranked(length / 2) + ranked((length + 1) / 2)) / 2;
  return { ...total, median, p95: ranked((length * 95) / 100), max: ranked(length) };
}

function printJson(rows: Summary[], places: Places, terminal: Terminal): void {
  const lines = rows.map(({ place, calls, errors, total, self, median, p95, max }) => {
    const { name, file, line, column } = place;
    const where = { name, file, line, column: places.hasTwin(place) ? column : undefined };
    const times = Object.entries({ total, self, median, p95, max });
    const inMilliseconds = Object.fromEntries(times.map(([key, time]) => [key, time / 1000]));
    return `\n  ${escape(JSON.stringify({ ...where, calls, errors, ...inMilliseconds }))}`;
  });
  terminal.print(`[${lines.join(",")}${rows.length ? "\n" : ""}]\n`);
}

/** The function's name is the last column, since it alone can be of any width. */
function printTable(rows: Summary[], places: Places, terminal: Terminal): void {
  const { bold, cyan, dim, red, yellow } = terminal.styles;
  const all = selfTimeOf(rows);
  const barFor = (share: number): string =>
    terminal.isNarrow ? "" : `${yellow(bar(share, BAR_WIDTH))} `;
  const heading = ["share", "self ms", ...TIMES.slice(1), "calls", "errors"];
  const figuresOf = (row: Summary): string[] => [
    `${((100 * row.self) / all || 0).toFixed(1)}%`,
    ...TIMES.map((time) => (row.durations.length ? milliseconds(row[time]) : "-")),
    count(row.calls),
    count(row.errors),
  ];
  const widths = rows.map(figuresOf).reduce(
    (most, cells) => most.map((width, index) => Math.max(width, cells[index]?.length ?? 0)),
    heading.map(({ length }) => length),
  );
  const align = (cells: string[]): string[] =>
    cells.map((cell, index) => cell.padStart(widths[index] ?? 0));

  terminal.print(`${barFor(0)}${bold([...align(heading), "function"].join("  "))}\n`);
  for (const row of rows) {
    const cells = align(figuresOf(row));
    const errors = (row.errors ? red : dim)(cells.pop() ?? "");
    const name = `${cyan(escape(row.place.name))} ${dim(places.text(row.place, terminal.isNarrow))}`;
    terminal.print(`${barFor(row.self / all)}${[...cells, errors, name].join("  ")}\n`);
  }
}
