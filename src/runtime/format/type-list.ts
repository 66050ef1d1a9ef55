// Gathers the field `types` during a walk. An entry starts with an empty pointer, and gains a step as the
// walk leaves each member or item around it. So a value that needs no entry costs no pointer.
import { LABEL, QUOTES } from "./costs.js";
import type { Meter } from "./leaves.js";
import type { TypeEntry } from "./type-names.js";

export class TypeList {
  readonly entries: TypeEntry[] = [];
  /** How many of `entries` have their whole pointer. */
  private finished = 0;

  /** The entries count toward the size of the line, on `meter`. */
  constructor(private readonly meter: Meter) {}

  add(name: string): void {
    this.entries.push(["", name]);
    this.meter.spent += name.length + LABEL + QUOTES;
  }

  /** Puts the entries from the index `first` on under a `Key`'s step, or under an item's index. */
  nest(first: number, step: string | number): void {
    for (let index = first, entry; (entry = this.entries[index]); index++) {
      const prefix = typeof step === "string" ? step : `/${step}`;
      entry[0] = prefix + entry[0];
      this.meter.spent += prefix.length;
    }
  }

  /** Puts the entries since the last call under a field of the line, such as `/result`, and returns `out`. */
  field<Out>(step: string, out: Out): Out {
    this.nest(this.finished, step);
    this.finished = this.entries.length;
    return out;
  }
}
