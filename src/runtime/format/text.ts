/* eslint-disable no-control-regex */
import { byteLength } from "../host/node.js";

/** What could break a line or disguise it: controls, separators, bidi marks, lone surrogates. */
const UNSAFE = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]/gu;
/** `UNSAFE` without the flag `u`, which is much faster, but also matches whole surrogate pairs. */
const MAY_BE_UNSAFE = /* @__PURE__ */ RegExp(UNSAFE.source);
const NOT_PLAIN = /[^ !#-[\]-~]/;

/** The longest name of a key or a class that is shown whole. */
export const LONGEST_NAME = 200;

/** Escapes the `UNSAFE` characters, and adds no quotes. */
export function escape(text: string): string {
  if (!MAY_BE_UNSAFE.test(text)) return text;
  return text.replace(UNSAFE, (character) =>
    character < " "
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** `text` as a JSON string, with the `UNSAFE` characters escaped too. */
export function quote(text: string): string {
  return NOT_PLAIN.test(text) ? escape(JSON.stringify(text)) : `"${text}"`;
}

export const more = (count: number): string => `… ${count} more`;

/** Cuts `text` to `length`, but not within a surrogate pair, and says how much is left out. */
export function clip(text: string, length: number): string {
  if (text.length <= length) return text;
  const kept = text.slice(0, Math.max(length, 0)).replace(/[\ud800-\udbff]$/, "");
  return kept + more(text.length - kept.length);
}

/** Whether the text surely takes no more than `size` bytes of UTF-8. */
export function fits(text: string, size: number): boolean {
  return text.length * 3 <= size || byteLength(text) <= size;
}

/** For a string that is kept. In V8, a slice or a concatenation keeps its sources alive, and is slower to read. */
export const flatCopy = (text: string): string => [text.slice(0, 1), text.slice(1)].join("");
