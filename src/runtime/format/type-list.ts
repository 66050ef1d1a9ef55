// Gathers the field `types` during a walk. An entry starts with an empty pointer, and gains a step as the
// walk leaves each member or item around it. So a value that needs no entry costs no pointer.
import { LABEL, QUOTES } from "./costs.js";
import type { Meter } from "./leaves.js";
import { flatCopy, quote } from "./text.js";

/** A JSON Pointer (RFC 6901) into a line, and the name of what stood there. */
export interface TypeEntry {
  pointer: string;
  name: string;
  /** The entry as a member of a JSON object. */
  json: string;
  /** The entries that this one becomes under each step. */
  nested: Map<string | number, TypeEntry>;
}

const MOST_CACHED = 5000;

/** Most lines repeat the entries of earlier ones, so entries are shared. These have an empty pointer. */
const byName = new Map<string, TypeEntry>();
let entryCount = 0;

/** Keys can be data, and so unbounded, so the cache is emptied when it is full. */
function createEntry<Key>(
  cache: Map<Key, TypeEntry>,
  key: Key,
  pointer: string,
  name: string,
): TypeEntry {
  if (++entryCount % MOST_CACHED === 0) byName.clear();
  const entry = {
    pointer,
    name,
    json: flatCopy(`${quote(pointer)}:${quote(name)}`),
    nested: new Map(),
  };
  cache.set(key, entry);
  return entry;
}

export class TypeList {
  readonly entries: TypeEntry[] = [];
  /** How many of `entries` have their whole pointer. */
  private finished = 0;

  /** The entries count toward the size of the line, on `meter`. */
  constructor(private readonly meter: Meter) {}

  add(name: string): void {
    this.entries.push(byName.get(name) ?? createEntry(byName, name, "", name));
    this.meter.spent += name.length + LABEL + QUOTES;
  }

  /** Puts the entries from the index `first` on under a `Key`'s step, or under an item's index. */
  nest(first: number, step: string | number): void {
    const { entries } = this;
    for (let index = first; index < entries.length; index++) {
      const { pointer, name, nested } = entries[index] as TypeEntry;
      const entry =
        nested.get(step) ??
        createEntry(nested, step, (typeof step === "string" ? step : `/${step}`) + pointer, name);
      entries[index] = entry;
      this.meter.spent += entry.pointer.length - pointer.length;
    }
  }

  /** Puts the entries since the last call under a field of the line, such as `/result`, and returns `out`. */
  field<Out>(step: string, out: Out): Out {
    this.nest(this.finished, step);
    this.finished = this.entries.length;
    return out;
  }
}
