import { TRACE_FUNCTION } from "trace.macro";
import { configure } from "trace.macro/runtime";
import { exercise } from "./app";

function descend(depth: number): number {
  TRACE_FUNCTION();
  return descend(depth + 1) + 1;
}

function overflow(): object {
  const counts = { enter: 0, throw: 0, error: "" };
  const restore = configure({
    format: "json",
    write: (line) => void counts[JSON.parse(line).kind as "enter" | "throw"]++,
  });
  try {
    descend(0);
  } catch (error) {
    counts.error = String(error);
  }
  restore();
  return counts;
}

console.log(await exercise());
console.log(`OVERFLOW ${JSON.stringify(overflow())}`);
