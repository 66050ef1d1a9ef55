// Gathers the field `types` during a walk. The walk notes each step that it takes into a value, and the
// steps become a pointer only where an entry is needed.
import { LABEL, QUOTES } from "./costs.js";
import type { Meter } from "./leaves.js";
import { flatCopy, quote } from "./text.js";

/** A `Key`'s step, such as `/name`, or an item's index. */
type Step = string | number;

/** A JSON Pointer (RFC 6901) into a line, and the name of what stood there. */
export interface TypeEntry {
  pointer: string;
  name: string;
  /** The entry as a member of a JSON object. */
  json: string;
}

/** Most lines repeat the entries of earlier ones, so the pointers are cached, as a tree. */
interface Pointer {
  text: string;
  children: Map<Step, Pointer>;
  /** By name. */
  entries: Map<string, TypeEntry>;
}

const MOST_CACHED = 5000;

const createPointer = (text: string): Pointer => ({
  text,
  children: new Map(),
  entries: new Map(),
});

const ROOT = /* @__PURE__ */ createPointer("");
let cachedCount = 0;

/** Keys can be data, and so unbounded, so the tree is emptied when it is full. */
function cached<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value): Value {
  if (++cachedCount % MOST_CACHED === 0) ROOT.children.clear();
  cache.set(key, value);
  return value;
}

function pointerUnder({ text, children }: Pointer, step: Step): Pointer {
  return (
    children.get(step) ??
    cached(children, step, createPointer(text + (typeof step === "string" ? step : `/${step}`)))
  );
}

function entryAt({ text: pointer, entries }: Pointer, name: string): TypeEntry {
  return (
    entries.get(name) ??
    cached(entries, name, { pointer, name, json: flatCopy(`${quote(pointer)}:${quote(name)}`) })
  );
}

export class TypeList {
  readonly entries: TypeEntry[] = [];
  /** How many of `steps` lead to the value that is being written. */
  depth = 0;
  private readonly steps: Step[] = [];
  /** The pointers of no step, of one, and so on. Those up to the index `known` match `steps`. */
  private readonly pointers: Pointer[] = [ROOT];
  private known = 0;

  /** The entries count toward the size of the line, on `meter`. */
  constructor(private readonly meter: Meter) {}

  clear(): void {
    while (this.entries.length) this.entries.pop();
  }

  /** The value that comes next is under `step`, in the collection at `depth`. A line's fields are at depth 0. */
  moveTo(depth: number, step: Step): void {
    this.steps[depth] = step;
    this.depth = depth + 1;
    if (this.known > depth) this.known = depth;
  }

  /** Names the value that is being written. */
  add(name: string): void {
    const { pointers, steps, depth } = this;
    for (; this.known < depth; this.known++) {
      const { known } = this;
      pointers[known + 1] = pointerUnder(pointers[known] as Pointer, steps[known] as Step);
    }
    const entry = entryAt(pointers[depth] as Pointer, name);
    this.entries.push(entry);
    this.meter.spent += entry.pointer.length + name.length + LABEL + QUOTES;
  }
}
