// Every event is formatted, so that the formatter meets all of zod's values, and then counted.
import { appendFileSync } from "node:fs";
import { configure } from "trace.macro/runtime";
import { afterAll } from "vitest";

const counts = { entries: 0, exits: 0, steps: 0 };
const open = new Map();

function write(line) {
  const { kind, id, name } = JSON.parse(line);
  if (kind === "value") return void counts.steps++;
  if (kind === "enter") open.set(id, name);
  else open.delete(id);
  // Counted last, since the runtime writes an exit again if the stack overflows in this function.
  counts[kind === "enter" ? "entries" : "exits"]++;
}

configure({ format: "json", limits: { size: 1024 }, write });
afterAll(() => {
  const unfinished = [...open.values()];
  appendFileSync("counts.txt", `${JSON.stringify({ ...counts, unfinished })}\n`);
});
