// Writes a value in about so many characters. Whatever the room, a value keeps something that tells it from
// others: an object its first member, a list its first item, and any value the match of `--grep`.
import { TEXT } from "../../../../runtime/internal.js";
import { fairShares } from "./fit.js";
import { type Entry, formOf, type Value, wholeEntries, wholeText } from "./value-text.js";

/** An argument or a result of this length is never cut. */
const SHORT_VALUE = 24;
/** Nor is one of this length, if it is an object or a list. */
const SHORT_RECORD = 48;
/** The characters that are left of any string or label that is cut. */
const LEAST_TEXT = 14;
const COMMA = ", ".length;
const REST = ", …".length;

/** The members that say which object this is. */
const IDENTITY = /^(_?id|name|type|key): $/;
const SAYS_LITTLE = /^\[(Function .*|getter|circular)\]$/;

const isCollection = (json: unknown): json is object => typeof json === "object" && json !== null;

/** `room`, less at least one for each character and each part of `json`. It stops below zero, so a huge value costs little. */
function roomLeftBy(json: unknown, room: number): number {
  if (!isCollection(json)) return room - (typeof json === "string" ? json.length : 1);
  for (const key in json) {
    if (room < 0) break;
    // An error's stack is not shown.
    if (key !== "stack") room = roomLeftBy(Reflect.get(json, key), room - 1);
  }
  return room;
}

function wholeWithin(value: Value, room: number): string | undefined {
  const text = roomLeftBy(value.json, room) >= 0 ? wholeText(value) : undefined;
  return text !== undefined && text.length <= room ? text : undefined;
}

/** The length up to which `value` is shown whole, whatever the room. */
function leastRoom({ json, depth }: Value): number {
  if (depth) return LEAST_TEXT + 2;
  return isCollection(json) ? SHORT_RECORD : SHORT_VALUE;
}

/** Members with a lower rank are shown first. */
function rankOf({ label, value }: Entry): number {
  const { json } = value;
  if (!label) return 7; // The runtime's own count of the members that it left out.
  if (typeof json === "string" && SAYS_LITTLE.test(json)) return 6;
  if (json === null || json === "undefined") return 2;
  const isIdentity = IDENTITY.test(label);
  if (isIdentity && !isCollection(json)) return 0;
  const isPrivate = /^[_$]/.test(label);
  if (!isPrivate && wholeWithin(value, SHORT_VALUE)) return isCollection(json) ? 2 : 1;
  return isIdentity ? 3 : isPrivate ? 5 : 4;
}

export class Cutter {
  /** Whether anything has been left out. */
  hasCut = false;

  /** `matches` are the texts to keep in view, such as the one that `--grep` searches for. */
  constructor(private readonly matches: string[] = []) {}

  /** A call's input. Every argument is shown, and the long ones share the room evenly. */
  input(entries: Entry[], room: number): string {
    const labels = entries.reduce((sum, { label }) => sum + label.length + COMMA, -COMMA);
    const needs = entries.map(({ value }) => wholeWithin(value, room)?.length ?? Infinity);
    const shares = fairShares(needs, room - labels);
    return entries
      .map(({ label, value }, index) => label + this.value(value, shares[index] ?? 0))
      .join(", ");
  }

  value(value: Value, room: number): string {
    const whole = wholeWithin(value, Math.max(room, leastRoom(value)));
    if (whole !== undefined) return whole;
    const form = formOf(value);
    switch (form.kind) {
      case "string":
        return TEXT.string(this.text(form.text, room - 2));
      case "word":
        return TEXT.word(this.text(form.text, Math.max(room, SHORT_VALUE)));
      case "error": {
        const message = this.value({ ...form.message, depth: 0 }, room - form.name.length - 2);
        const left = room - TEXT.error(form.name, message, "…").length;
        return TEXT.error(form.name, message, this.members(form.entries, left));
      }
      default: {
        const left = room - form.enclose("…").length + 1;
        const { kind, entries } = form;
        return form.enclose(
          kind === "list" ? this.items(entries, left) : this.members(entries, left),
        );
      }
    }
  }

  /** The start of `text`, or else the part around the match. */
  text(text: string, room: number): string {
    const length = Math.max(Math.floor(room), LEAST_TEXT);
    if (text.length <= length) return text;
    this.hasCut = true;
    const match = this.matches.find((form) => text.includes(form)) ?? "";
    const matchEnd = text.indexOf(match) + match.length;
    const margin = Math.max(length - match.length - 2, LEAST_TEXT) >> 1;
    const [start, end] =
      matchEnd < length
        ? [0, length - 1]
        : [Math.max(matchEnd - match.length - margin, 0), matchEnd + margin];
    // A cut may split a surrogate pair.
    const part = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");
    return `${start ? "…" : ""}${part}${end < text.length ? "…" : ""}`;
  }

  /** The items from the first on, or from the one that has the match. */
  private items(entries: Entry[], room: number): string {
    const match = this.indexOfMatch(entries);
    const fromFirst = this.fill(entries, room, false);
    if (match <= 0 || this.matches.some((form) => fromFirst.includes(form))) return fromFirst;
    return `…, ${this.fill(entries.slice(match), room - REST, false)}`;
  }

  private members(entries: Entry[], room: number): string {
    const match = this.indexOfMatch(entries);
    const ranked = entries.map((entry, index) => ({
      entry,
      rank: index === match ? -1 : rankOf(entry),
    }));
    return this.fill(
      ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry),
      room,
      true,
    );
  }

  /** The first entry, as many more as fit, and a `…` for the rest. With `maySkip`, a later one may take the place of one that is too long. */
  private fill(entries: Entry[], room: number, maySkip: boolean): string {
    const shown: string[] = [];
    let left = room - REST + COMMA;
    for (const [index, entry] of entries.entries()) {
      if (index && left <= COMMA) break;
      const label =
        entry.label.length > SHORT_RECORD ? `${this.text(entry.label, SHORT_VALUE)} ` : entry.label;
      // A long entry leaves half of the room to the next.
      const share =
        index < entries.length - 1 ? Math.max(left / 2, Math.min(left, SHORT_RECORD)) : left;
      const text = label + this.value(entry.value, share - label.length - COMMA);
      if (!index || text.length + COMMA <= left) {
        shown.push(text);
        left -= text.length + COMMA;
      } else if (!maySkip) break;
    }
    if (shown.length === entries.length) return shown.join(", ");
    this.hasCut = true;
    return [...shown, "…"].join(", ");
  }

  private indexOfMatch(entries: Entry[]): number {
    if (!this.matches.length) return -1;
    return entries.findIndex((entry) => {
      const text = wholeEntries([entry]);
      return this.matches.some((form) => text.includes(form));
    });
  }
}
