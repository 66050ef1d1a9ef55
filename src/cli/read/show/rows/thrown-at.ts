import { escape, parseFrame } from "../../../../runtime/internal.js";
import { isJsonObject } from "./value-text.js";

const LONGEST_FRAME = 1000;

/** The first place in an error's stack that has a file. */
export function thrownAt(error: unknown): string | undefined {
  if (!isJsonObject(error) || typeof error.stack !== "string") return undefined;
  // V8 starts with the message, whose lines may look like frames.
  const message = typeof error.message === "string" ? error.message : "";
  const frames = message.includes("\n") ? error.stack.replace(message, "") : error.stack;
  const lines = frames.split("\n");
  const isV8 = lines.some((line) => line.startsWith("    at "));
  for (const frame of lines) {
    if (frame.length > LONGEST_FRAME || (isV8 && !frame.startsWith("    at "))) continue;
    const { file, line, column } = parseFrame(frame);
    if (line) return `${escape(file)}:${line}:${column}`;
  }
  return undefined;
}
