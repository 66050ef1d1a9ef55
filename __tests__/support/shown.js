// How a value comes out, as text and as JSON.
import { TRACE } from "trace.macro";
import { collectLines } from "./build.js";

export function lineOf(v, options) {
  const lines = collectLines({ format: "text", ...options });
  TRACE(v);
  expect(lines).toHaveLength(1);
  return lines[0];
}

export const text = (value, options) => /v=(.*)\n$/.exec(lineOf(value, options))[1];

export const json = (value, options) =>
  JSON.parse(lineOf(value, { format: "json", ...options })).values.v;
