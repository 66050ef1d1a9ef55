// The web's classes that keep their state behind getters: those of fetch, and buffers.
import { ask, fieldsOf, hasOwn, type Kind, type ViewReader, tagOf } from "./kind.js";

const fields =
  (...names: string[]): ViewReader =>
  (value) =>
    fieldsOf(Object.fromEntries(names.map((name) => [name, ask(value, name)])));

const entries: ViewReader = (value) => {
  const all = [...ask<Iterable<unknown>>(value, "entries")];
  return { items: all.values(), size: all.length, isKeyed: true };
};

const bytes = fields("byteLength");

const READERS = new Map<string, ViewReader>([
  ["Request", fields("method", "url", "headers")],
  ["Response", fields("status", "url", "headers")],
  ["Headers", entries],
  ["FormData", entries],
  ["URLSearchParams", entries],
  ["URL", (url) => ({ word: ask(url, "href") })],
  ["Blob", fields("size", "type")],
  ["File", fields("name", "size", "type")],
  ["AbortController", fields("signal")],
  ["AbortSignal", fields("aborted", "reason")],
  ["ArrayBuffer", bytes],
  ["SharedArrayBuffer", bytes],
  ["DataView", bytes],
]);

export const fetchValues: Kind = (prototype) => {
  const tag = tagOf(prototype);
  // A user's class may also be tagged "Request" or "Response".
  const isNamesake = /^(Request|Response)$/.test(tag) && !hasOwn(prototype, "clone", "headers");
  return isNamesake ? undefined : READERS.get(tag);
};
