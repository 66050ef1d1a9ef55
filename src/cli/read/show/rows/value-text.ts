// Writes the values of a JSON line, which are masked already, in the notation of a text line. The line's
// `types` say what JSON cannot.
import {
  KEYED,
  memoizeByName,
  passesForError,
  TEXT,
  isValueWord,
} from "../../../../runtime/internal.js";
import { type TypeTree, typeTreeOf } from "./type-tree.js";

const DEEPEST = 100;

type JsonObject = Record<string, unknown>;

/** A value within a line. `depth` is 0 for a result or an argument. */
export interface Value {
  json: unknown;
  types: TypeTree | undefined;
  depth: number;
  /** Whether this is the field `error` itself. */
  isThrown: boolean;
}

/** An argument, an item or a member. `label` is what stands before the value, such as `id: `. */
export interface Entry {
  label: string;
  value: Value;
}

/** How a value is written. `enclose` puts a collection's name and brackets around its entries. */
export type Form =
  | { kind: "string" | "word"; text: string }
  | { kind: "list" | "object"; entries: Entry[]; enclose(body: string): string }
  | { kind: "error"; name: string; message: Value; entries: Entry[] };

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const propertyLabel = memoizeByName((name) => TEXT.label(name, false).first);
const parameterLabel = memoizeByName((name) => TEXT.label(name, true).first);

export class LineValues {
  private readonly types: TypeTree | undefined;

  constructor(private readonly fields: JsonObject) {
    this.types = isJsonObject(fields.types) ? typeTreeOf(fields.types) : undefined;
  }

  /** The line's `values` by name, or its `args`. */
  input(): Entry[] {
    const { values, args } = this.fields;
    if (Array.isArray(args)) return itemsOf(this.field("args", -1));
    return isJsonObject(values)
      ? membersOf(this.field("values", -1), Object.keys(values), parameterLabel)
      : [];
  }

  field(name: "values" | "args" | "result" | "error" | "context", depth = 0): Value {
    return {
      json: this.fields[name],
      types: this.types?.parts?.get(name),
      depth,
      isThrown: name === "error",
    };
  }

  /** The line's `result`, as `write` gives it, with a note if that is a promise that was not followed. */
  result(write: (value: Value) => string = wholeText): string {
    const value = this.field("result");
    if (this.fields.followed !== false) return write(value);
    return `${value.types?.name ? write(value) : "a promise"}, not followed`;
  }
}

export function wholeText(value: Value): string {
  if (typeof value.json === "number") return String(value.json);
  const form = formOf(value);
  switch (form.kind) {
    case "string":
    case "word":
      return TEXT[form.kind](form.text);
    case "error":
      return TEXT.error(form.name, wholeText(form.message), wholeEntries(form.entries));
    default:
      return form.enclose(wholeEntries(form.entries));
  }
}

export const wholeEntries = (entries: Entry[]): string =>
  entries.reduce((text, { label, value }) => TEXT.addItem(text, label + wholeText(value)), "");

/** The short view writes a step as `total = 4`, and not as `total=4`. */
export const asAssignments = (entries: Entry[]): Entry[] =>
  entries.map(({ label, value }) => ({ label: label.replace(/=$/, " = "), value }));

export function formOf(value: Value): Form {
  const { json, types, depth } = value;
  const type = types?.name ?? "";
  if (typeof json === "string") {
    const isWord = type ? type !== "string" : isValueWord(json);
    return { kind: isWord ? "word" : "string", text: json };
  }
  if (typeof json !== "object" || json === null) return { kind: "word", text: String(json) };
  if (depth > DEEPEST) return { kind: "word", text: "…" };
  return Array.isArray(json)
    ? arrayForm(value, json, type)
    : objectForm(value, json as JsonObject, type);
}

function arrayForm(value: Value, json: unknown[], type: string): Form {
  if (/^Buffer\(\d+\)$/.test(type)) {
    const bytes = json.map((byte) =>
      typeof byte === "number" ? byte.toString(16).padStart(2, "0") : byte,
    );
    return { kind: "word", text: `${type} <${bytes.join(" ")}>` };
  }
  const items = itemsOf(value);
  if (!type.endsWith(KEYED)) {
    return { kind: "list", entries: items, enclose: (body) => TEXT.list(type, body) };
  }
  const entries = items.map(({ value: pair }) =>
    Array.isArray(pair.json)
      ? { label: TEXT.entry(wholeText(partOf(pair, 0)), ""), value: partOf(pair, 1) }
      : { label: "", value: pair },
  );
  return { kind: "list", entries, enclose: (body) => TEXT.map(type.slice(0, -KEYED.length), body) };
}

function objectForm(value: Value, json: JsonObject, type: string): Form {
  const keys = Object.keys(json);
  if (type ? type !== "error" : !passesForError(json.name, json.message, value.isThrown)) {
    const enclose = (body: string): string => TEXT.object(type === "object" ? "" : type, body);
    return { kind: "object", entries: membersOf(value, keys, propertyLabel), enclose };
  }
  // The message of an error with no entry in `types` is a string, whatever it looks like.
  const message = { ...partOf(value, "message"), ...(!type && { types: { name: "string" } }) };
  const others = keys.filter((key) => !/^(name|message|stack)$/.test(key));
  return {
    kind: "error",
    name: TEXT.word(String(json.name)),
    message,
    entries: membersOf(value, others, propertyLabel),
  };
}

const partOf = ({ json, types, depth }: Value, key: string | number): Value => ({
  json: (json as JsonObject)[key],
  types: types?.parts?.get(String(key)),
  depth: depth + 1,
  isThrown: false,
});

const itemsOf = (list: Value): Entry[] =>
  (list.json as unknown[]).map((_, index) => ({ label: "", value: partOf(list, index) }));

function membersOf(object: Value, keys: string[], labelOf: (key: string) => string): Entry[] {
  return keys.map((key) => {
    const value = partOf(object, key);
    const { json } = value;
    if (key !== "…" || typeof json !== "string" || !/^\d+ more$/.test(json)) {
      return { label: labelOf(key), value };
    }
    // The runtime's count of the members that it left out.
    return { label: "", value: { ...value, json: `… ${json}`, types: undefined } };
  });
}
