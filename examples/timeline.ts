// Records overlapping async calls: node examples/run.js timeline [file]
import { writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { TRACE_ALL_FUNCTIONS } from "trace.macro";
import { configure } from "trace.macro/runtime";
import { timeline } from "trace.macro/timeline";

TRACE_ALL_FUNCTIONS();

async function query(table: string, ms: number) {
  return setTimeout(ms, [table]);
}

async function loadUser(id: number) {
  return { id, rows: await query("users", 30) };
}

async function loadOrders(id: number) {
  return [...(await query("orders", 20)), ...(await query("items", 25))];
}

async function render(parts: unknown[]) {
  return setTimeout(15, `${parts.length} parts`);
}

async function handleRequest(id: number) {
  return render(await Promise.all([loadUser(id), loadOrders(id)]));
}

const recording = timeline();
configure({ sink: recording.sink });

handleRequest(7).then(() => {
  const file = process.argv[2] ?? "timeline.json";
  writeFileSync(file, JSON.stringify(recording));
  console.log(`Open ${file} in Perfetto, in the Performance panel of DevTools, or in speedscope.`);
});
