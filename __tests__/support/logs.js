import { spawnSync } from "node:child_process";
import path from "node:path";
import { ROOT } from "./build.js";

export const COMMAND = path.join(ROOT, "dist/cjs/cli/main.js");
export const START = Date.UTC(2026, 0, 1);

/** Runs the command, with a log on its standard input. */
export function command(args, input = "", env = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], {
    input: Array.isArray(input) ? textOf(input) : input,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
}

export const textOf = (lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join("");

/**
 * The lines of calls that are given as `{ name, from, to, children, error }`, in milliseconds. One
 * with no `to` has no exit. Other fields go on the entry.
 */
export function linesOf(...tops) {
  const events = [];
  function add({ name, from, to, children = [], error, ...fields }, above) {
    const call = { name, above, depth: above ? above.depth + 1 : 0 };
    events.push({ at: from, call, kind: "enter", values: {}, ...fields });
    children.forEach((child) => add(child, call));
    if (to === undefined) return;
    const outcome = error ? { kind: "throw", error } : { kind: "return", result: true };
    events.push({ at: to, call, duration: Math.round((to - from) * 1000) / 1000, ...outcome });
  }
  tops.forEach((top) => add(top));

  let lastId = 0;
  return events
    .sort((a, b) => a.at - b.at)
    .map(({ at, call, kind, ...fields }) => {
      const { name, depth, above } = call;
      const id = (call.id ??= ++lastId);
      const root = (call.root ??= above?.root ?? id);
      const place = { file: "src/a.ts", line: 1, column: 1 };
      const time = START + Math.floor(at);
      return { time, kind, name, ...place, id, depth, parent: above?.id, root, ...fields };
    });
}

/** What `show` prints, without its headings, times and places. */
export const outlineOf = (output) =>
  output
    .split("\n")
    .filter((line) => line.startsWith(" "))
    .map((line) => line.slice(25).replace(/ {2}src\/\S+/, ""));

export const show = (input, ...args) => outlineOf(command(["show", ...args], input).stdout);

export function summary(input) {
  const rows = JSON.parse(command(["summary", "--json"], input).stdout);
  return Object.fromEntries(rows.map((row) => [row.name, row]));
}

export const chart = (input) => JSON.parse(command(["timeline"], input).stdout);

/** Each call of a timeline file, after those that it is drawn under: `main/load`. */
export function pathsOf({ traceEvents }) {
  const calls = traceEvents.filter(({ ph }) => ph === "X");
  const together = (a, b) => a !== b && a.pid === b.pid && a.tid === b.tid;
  const holds = (a, b) => together(a, b) && a.ts < b.ts && b.ts + b.dur < a.ts + a.dur;
  const meets = (a, b) => together(a, b) && a.ts <= b.ts + b.dur && b.ts <= a.ts + a.dur;
  return calls.map((call) => {
    // A viewer cannot draw calls of one lane that overlap and do not nest.
    expect(calls.filter((b) => meets(call, b) && !holds(call, b) && !holds(b, call))).toEqual([]);
    return [...calls.filter((outer) => holds(outer, call)), call].map(({ name }) => name).join("/");
  });
}
