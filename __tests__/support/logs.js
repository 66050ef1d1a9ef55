import { Readable } from "node:stream";
import { BIN } from "../../integration/support/execute.js";
import { built } from "./modules.js";
import { node } from "./process.js";

export const START = Date.UTC(2026, 0, 1);

export const readerModule = (name) => built(`cli/read/${name}`);
const bytesOf = (input) => Buffer.from(Array.isArray(input) ? textOf(input) : input);

/** Runs the command in a process, with a log on its standard input. */
export const spawnCommand = (args, input = "", env) => node([BIN, ...args], env, bytesOf(input));

/** The same in this process. `terminal` may have `columns` and `hasColour`. */
export async function command([name, ...args], input = "", terminal = {}) {
  const result = { stdout: "", stderr: "", status: 0 };
  const bytes = bytesOf(input);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += 2 ** 16) chunks.push(bytes.subarray(at, at + 2 ** 16));
  const streams = {
    input: Readable.from(chunks),
    write: (text) => (result.stdout += text),
    warn: (line) => (result.stderr += `${line}\n`),
    status() {},
    ...terminal,
  };
  try {
    await readerModule(`${name}/index`)[name](
      args,
      new (readerModule("terminal").Terminal)(streams),
    );
  } catch (error) {
    if (error.constructor.name !== "UsageError") throw error;
    streams.warn(`trace.macro: ${error.message}`);
    result.status = 2;
  }
  return result;
}

export const textOf = (lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join("");

/**
 * The lines of calls that are given as `{ name, from, to, children, error }`, in milliseconds. One
 * with no `to` has no exit. Other fields go on the entry.
 */
export function linesOf(...tops) {
  const events = [];
  function add(
    {
      name,
      from,
      to,
      children = [],
      error,
      overhead,
      result = true,
      at: ending,
      file = "src/a.ts",
      ...fields
    },
    above,
  ) {
    const call = { name, file, above, depth: above ? above.depth + 1 : 0 };
    events.push({ at: from, call, kind: "enter", values: {}, ...fields });
    children.forEach((child) => add(child, call));
    if (to === undefined) return;
    const outcome = error ? { kind: "throw", error } : { kind: "return", result };
    if (ending) outcome.ending = ending;
    if (overhead) outcome.overhead = overhead;
    events.push({ at: to, call, duration: Math.round((to - from) * 1000) / 1000, ...outcome });
  }
  tops.forEach((top) => add(top));

  let lastId = 0;
  return events
    .sort((a, b) => a.at - b.at)
    .map(({ at, call, kind, ending, ...fields }) => {
      const { name, depth, above } = call;
      const id = (call.id ??= ++lastId);
      const root = (call.root ??= above?.root ?? id);
      const place = { file: call.file, line: 1, column: 1, ...(ending && { at: ending }) };
      const time = START + Math.floor(at);
      return { time, kind, name, ...place, id, depth, parent: above?.id, root, ...fields };
    });
}

/** What `show` prints, without its headings, times and places. */
export const outlineOf = (output) =>
  output
    .split("\n")
    .filter((line) => line.startsWith(" "))
    .map((line) => line.slice(25).replace(/ {2}(src\/\S+|(a\.ts)?:1\b)/, ""));

export async function show(input, ...args) {
  const { stdout, stderr } = await command(["show", ...args], input);
  if (!stdout) expect(stderr).toContain("no chain matches");
  return outlineOf(stdout);
}

export async function summary(input) {
  const rows = JSON.parse((await command(["summary", "--json"], input)).stdout);
  return Object.fromEntries(rows.map((row) => [row.name, row]));
}

export const chart = async (input) => JSON.parse((await command(["timeline"], input)).stdout);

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

/** The rows of the short view at 100 columns, without their times and a.ts:1. */
export async function shortRows(input, ...args) {
  const { stdout } = await command(["show", ...args], input, { columns: 100 });
  const margin = /^ +[\d.]+ ms /m.test(stdout) ? 18 : 2;
  return stdout
    .split("\n")
    .filter((line) => line.startsWith(" "))
    .map((line) => line.slice(margin).replace(/ {2}(a\.ts)?:1\b/, ""));
}

/** Calls that follow each other, a millisecond each. */
export const inTurn = (calls, start = 1) =>
  calls.map((call, index) => ({ from: start + index * 2, to: start + index * 2 + 1, ...call }));
