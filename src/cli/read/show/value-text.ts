// Writes the values of a JSON line, which are masked already, as a text line has them. `room` is
// about how many characters a value may take.
import { escape, memoizeByName, parseFrame, quote } from "../../../runtime/internal.js";

const DEEPEST = 100;
const LONGEST_FRAME = 1000;
/** A string of this length is never cut. */
const LEAST_ROOM = 6;
/** The characters that a long member must leave for each of the next three members. */
const RESERVE = 14;

/** An argument or a result of this length is never cut, or left out. */
const SHORT_VALUE = 24;

/** The strings that stand for what JSON has no notation for. */
const BARE =
  /^(undefined|NaN|-?Infinity|-0|-?\d+n|… \d+ more|\[(redacted|circular|getter|Proxy|unreadable|Function [^\]]*)\])$/;

type JsonObject = Record<string, unknown>;
type JsonError = JsonObject & { name: string; message: string };

const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const hasMessage = (value: unknown): value is JsonError =>
  isJsonObject(value) && typeof value.name === "string" && typeof value.message === "string";

const propertyLabel = memoizeByName((key) => `${/^[\w$]+$/.test(key) ? key : quote(key)}: `);
const parameterLabel = memoizeByName((name) => `${escape(name)}=`);

export function valueText(value: unknown, room = Infinity, depth = 0): string {
  const whole = !depth && room < SHORT_VALUE * 2 && valueText(value);
  if (whole && whole.length <= SHORT_VALUE) return whole;
  if (typeof value === "string") return stringText(value, room);
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > DEEPEST) return "…";
  if (Array.isArray(value)) return `[${listText(value, room - 2, depth)}]`;
  if (hasMessage(value) && /(Error|Exception)$/.test(value.name)) {
    return errorText(value, room, depth);
  }
  const members = membersText(value as JsonObject, propertyLabel, room - 4, depth);
  return members === "" || members === "…" ? `{${members}}` : `{ ${members} }`;
}

function stringText(text: string, room: number): string {
  if (BARE.test(text)) return escape(text);
  if (text.length + 2 <= Math.max(room, LEAST_ROOM)) return quote(text);
  return quote(`${text.slice(0, Math.max(room - 3, 1)).replace(/[\ud800-\udbff]$/, "")}…`);
}

/** Joins as many items as there is room for, and a `…` for the rest. At `depth` -1 they are a call's input, and all are shown. */
function joined(
  count: number,
  room: number,
  depth: number,
  item: (index: number, room: number) => string,
): string {
  let text = "";
  for (let index = 0; index < count; index++) {
    const separator = index ? ", " : "";
    const left = room - text.length - separator.length - (index < count - 1 ? ", …".length : 0);
    const reserved = Math.min(RESERVE * Math.min(count - index - 1, 3), left / 2);
    const next = (left > 0 || depth < 0) && item(index, left - reserved);
    if (next === false || (depth >= 0 && next.length > Math.max(left, "[…]".length))) {
      return `${text}${separator}…`;
    }
    text += separator + next;
  }
  return text;
}

const listText = (items: unknown[], room: number, depth: number): string =>
  joined(items.length, room, depth, (index, left) => valueText(items[index], left, depth + 1));

function membersText(
  object: JsonObject,
  labelOf: (key: string) => string,
  room: number,
  depth: number,
): string {
  const keys = Object.keys(object);
  return joined(keys.length, room, depth, (index, left) => {
    const key = keys[index] as string;
    const member = object[key];
    if (key === "…" && typeof member === "string") return `… ${escape(member)}`;
    const label = labelOf(key);
    return label + valueText(member, left - label.length, depth + 1);
  });
}

/** `TypeError("message") { code: 1 }` */
export function errorText(error: unknown, room = Infinity, depth = 0): string {
  if (!hasMessage(error)) return valueText(error, room, depth);
  const others = Object.entries(error).filter(([key]) => !/^(name|message|stack)$/.test(key));
  const message = BARE.test(error.message) ? quote(error.message) : stringText(error.message, room);
  const text = `${escape(error.name)}(${message})`;
  return others.length
    ? `${text} ${valueText(Object.fromEntries(others), room - text.length, depth)}`
    : text;
}

/** An event's `values` by name, or its `args`. */
export function inputText({ values, args }: JsonObject, room = Infinity): string {
  if (Array.isArray(args)) return listText(args, room, -1);
  return isJsonObject(values) ? membersText(values, parameterLabel, room, -1) : "";
}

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
