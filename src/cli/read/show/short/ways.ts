// The way that a call went, as a hash. Two calls went the same way if they are of one function, ended at the
// same statement with the same sort of outcome, and the calls and steps below them went the same way too.
import { isValueWord, memoizeByName } from "../../../../runtime/internal.js";
import type { LogEvent } from "../../input/event.js";
import type { FunctionPlace } from "../../places.js";
import { forEachBelow, type TreeNode } from "../tree-node.js";

/** One step of a multiplicative hash. It keeps 30 bits, which V8 stores in a field with no heap number. */
export function mix(hash: number, number: number): number {
  const product = Math.imul(hash ^ number, 0x9e3779b1) + 1;
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

const hashOf = memoizeByName((text) => {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
});

/** `Map(2)` and `Map(3)` are of one sort, and `Map(0)` is of another. */
const hashOfType = memoizeByName((type) => hashOf(type.replace(/\([1-9]\d*\)/, "")));

/** Values of one sort differ only in their data. `undefined`, `false`, `-1` and `[]` are each of a sort apart. */
export function sortOf(value: unknown): string {
  if (typeof value === "string") {
    return isValueWord(value) ? value.replace(/\d+| .*/, "") : value && "string";
  }
  if (typeof value === "number") return value < 0 ? "negative" : "number";
  if (Array.isArray(value)) return value.length ? "array" : "[]";
  return value && typeof value === "object" ? "object" : String(value);
}

/** The way of a call as its exit tells it, or of any event that is no call. It leaves out what is below the call. */
export function ownWay({ index }: FunctionPlace, { kind, fields }: LogEvent): number {
  let way = mix(0, index);
  if (kind === "value") {
    for (const value of Object.values(Object(fields.values))) way = mix(way, hashOf(sortOf(value)));
  }
  if (kind !== "return") return way;
  const { at, result, types } = fields;
  if (typeof at === "string") way = mix(way, hashOf(at));
  const type = types && Object(types)["/result"];
  return mix(way, typeof type === "string" ? hashOfType(type) : hashOf(sortOf(result)));
}

/** Adds to the `way` of each call of a tree the ways of all that is below it. */
export function completeWays(top: TreeNode): void {
  if (!top.children) return;
  const parents: TreeNode[] = [];
  forEachBelow(top, (node) => node.children && parents.push(node));
  for (const parent of parents.reverse()) parent.way = wayOfAll(parent.children ?? [], parent.way);
}

export const wayOfAll = (nodes: TreeNode[], start = 0): number =>
  nodes.reduce((hash, { way }) => mix(mix(hash, 0), way), start);
