// Writes the values of a JSON line, which are masked already, in the notation of a text line. The line's
// `types` say what JSON cannot. `room` is about how many characters a value may take.
import {
  KEYED,
  memoizeByName,
  passesForError,
  TEXT,
  isValueWord,
} from "../../../runtime/internal.js";
import { type TypeTree, typeTreeOf } from "./type-tree.js";

const DEEPEST = 100;
/** A string of this length is never cut. */
const LEAST_ROOM = 6;
/** An argument or a result of this length is never cut, or left out. */
const SHORT_VALUE = 24;
/** The characters that a long member must leave for each of the next three members. */
const RESERVE = 14;

type JsonObject = Record<string, unknown>;

/** A value within a line. `depth` is 0 for a result or an argument, and -1 for the list of a call's input. */
interface Part<Value = unknown> {
  value: Value;
  types: TypeTree | undefined;
  depth: number;
}

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const propertyLabel = memoizeByName((name) => TEXT.label(name, false).first);
const parameterLabel = memoizeByName((name) => TEXT.label(name, true).first);

export class ValueText {
  private readonly types: TypeTree | undefined;

  constructor(private readonly fields: JsonObject) {
    this.types = isJsonObject(fields.types) ? typeTreeOf(fields.types) : undefined;
  }

  /** The line's `values` by name, or its `args`. */
  input(room = Infinity): string {
    const { values, args } = this.fields;
    if (Array.isArray(args)) {
      return this.items({ value: args, types: this.typesOf("args"), depth: -1 }, room);
    }
    return isJsonObject(values)
      ? this.members({ value: values, types: this.typesOf("values"), depth: -1 }, room)
      : "";
  }

  /** The line's `result`, with a note if that is a promise that was not followed. */
  result(room = Infinity): string {
    if (this.fields.followed !== false) return this.field("result", room);
    const note = ", not followed";
    const hasType = this.typesOf("result")?.name;
    return (hasType ? this.field("result", room - note.length) : "a promise") + note;
  }

  field(name: "result" | "error" | "context", room = Infinity): string {
    return this.any({ value: this.fields[name], types: this.typesOf(name), depth: 0 }, room);
  }

  private typesOf(field: string): TypeTree | undefined {
    return this.types?.parts?.get(field);
  }

  private partOf({ value, types, depth }: Part<object>, key: string | number): Part {
    return {
      value: Reflect.get(value, key),
      types: types?.parts?.get(String(key)),
      depth: depth + 1,
    };
  }

  private any(part: Part, room: number): string {
    const { value, types, depth } = part;
    const whole = !depth && room < SHORT_VALUE * 2 && this.any(part, Infinity);
    if (whole && whole.length <= SHORT_VALUE) return whole;
    const type = types?.name ?? "";
    if (typeof value === "string") {
      if (!type && isValueWord(value)) return TEXT.word(value);
      return type && type !== "string"
        ? TEXT.word(cut(value, Math.max(room, SHORT_VALUE)))
        : TEXT.string(cut(value, room - 2));
    }
    if (typeof value !== "object" || value === null) return String(value);
    if (depth > DEEPEST) return "…";
    const inner = room - type.length;
    return Array.isArray(value)
      ? this.array(part as Part<unknown[]>, type, inner)
      : this.object(part as Part<JsonObject>, type, inner);
  }

  private array(part: Part<unknown[]>, type: string, room: number): string {
    if (/^Buffer\(\d+\)$/.test(type)) {
      const bytes = part.value.map((byte) =>
        typeof byte === "number" ? byte.toString(16).padStart(2, "0") : byte,
      );
      return TEXT.word(`${type} <${cut(bytes.join(" "), room - 3)}>`);
    }
    if (!type.endsWith(KEYED)) return TEXT.list(type, this.items(part, room - 2));
    const entries = joined(
      part.value.length,
      room + KEYED.length - 4,
      part.depth,
      (index, left) => {
        const entry = this.partOf(part, index);
        if (!Array.isArray(entry.value)) return this.any(entry, left);
        const pair = { ...entry, value: entry.value };
        const key = this.any(this.partOf(pair, 0), left / 2);
        return TEXT.entry(key, this.any(this.partOf(pair, 1), left - key.length - 4));
      },
    );
    return TEXT.map(type.slice(0, -KEYED.length), entries);
  }

  private object(part: Part<JsonObject>, type: string, room: number): string {
    const { name, message } = part.value;
    if (type ? type === "error" : passesForError(name, message, part.value === this.fields.error)) {
      return this.error(part, !!type, room);
    }
    const members = this.members(part, room - 4);
    const text = TEXT.object(type === "object" ? "" : type, members);
    return members === "…" ? text.replace(/\{ … \}$/, "{…}") : text;
  }

  /** `TypeError("message") { code: 1 }`. The message of an error with no entry in `types` is a string. */
  private error(part: Part<JsonObject>, hasEntry: boolean, room: number): string {
    const name = TEXT.word(String(part.value.name));
    const message = hasEntry
      ? this.any(this.partOf(part, "message"), room)
      : TEXT.string(cut(String(part.value.message), room - 2));
    const others = Object.entries(part.value).filter(
      ([key]) => !/^(name|message|stack)$/.test(key),
    );
    const left = room - name.length - message.length - 6;
    return TEXT.error(
      name,
      message,
      this.members({ ...part, value: Object.fromEntries(others) }, left),
    );
  }

  private items(part: Part<unknown[]>, room: number): string {
    return joined(part.value.length, room, part.depth, (index, left) =>
      this.any(this.partOf(part, index), left),
    );
  }

  private members(part: Part<JsonObject>, room: number): string {
    const keys = Object.keys(part.value);
    return joined(keys.length, room, part.depth, (index, left) => {
      const key = keys[index] as string;
      const member = this.partOf(part, key);
      const isOmission =
        key === "…" && typeof member.value === "string" && /^\d+ more$/.test(member.value);
      if (isOmission) return `… ${String(member.value)}`;
      const label = (part.depth < 0 ? parameterLabel : propertyLabel)(key);
      return label + this.any(member, left - label.length);
    });
  }
}

function cut(text: string, room: number): string {
  if (text.length <= Math.max(room, LEAST_ROOM - 2)) return text;
  return `${text.slice(0, Math.max(room - 1, 1)).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Joins as many items as there is room for, and a `…` for the rest. All of a call's input is shown. */
function joined(
  count: number,
  room: number,
  depth: number,
  item: (index: number, room: number) => string,
): string {
  const isInput = depth < 0;
  let text = "";
  for (let index = 0; index < count; index++) {
    const left =
      room - text.length - (index ? ", ".length : 0) - (index < count - 1 ? ", …".length : 0);
    const reserved = Math.min(RESERVE * Math.min(count - index - 1, 3), left / 2);
    const next = (left > 0 || isInput) && item(index, left - reserved);
    if (next === false || (!isInput && next.length > Math.max(left, "[…]".length))) {
      return TEXT.addItem(text, "…");
    }
    text = TEXT.addItem(text, next);
  }
  return text;
}
