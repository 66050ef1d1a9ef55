// Among calls that went the same way, finds those whose data stands out: the one `ok: false`, the one
// argument that is a string, or the one call that was slow. Data that varies, such as an id, is ignored.
import { isJsonObject } from "../rows/value-text.js";
import type { TreeNode } from "../tree-node.js";
import type { View } from "../view.js";
import { sortOf } from "./ways.js";

/** The limits on what is compared of one call, which bound the work. */
const MOST_NODES = 12;
const MOST_PARTS = 40;
const DEEPEST = 3;
const MOST_COMPARED = 10_000;

/** A part that has had more values than this varies, and none of them stands out. */
const MOST_VALUES = 4;
/** A value stands out for its first few times, while it is in less than one call of so many. */
const FEW_TIMES = 3;
const RARE = 10;
/** A call stands out if it took this many microseconds, and `RARE` times as long as the average. */
const SLOW = 20_000;
/** How many characters of a string are kept in view, on each side of where it first differs. */
const AROUND = 10;

/** What one part of the data has been so far, such as the member `ok` of the result. */
interface History {
  /** How often each value has come. Undefined once the part has proved to vary. */
  values: Map<unknown, number> | undefined;
  /** The same for the sorts of value. */
  sorts: Map<unknown, number> | undefined;
  parts: Map<string, History>;
}

const newHistory = (): History => ({ values: new Map(), sorts: new Map(), parts: new Map() });

function partOf({ parts }: History, key: string): History {
  let part = parts.get(key);
  if (!part) parts.set(key, (part = newHistory()));
  return part;
}

/** Compares the calls, or the turns of a loop, of one way. */
export class Outliers {
  private readonly history = newHistory();
  private count = 0;
  private duration = 0;
  /** The parts of the present node that may yet be compared, and the texts that show how it differs. */
  private partsLeft = 0;
  private texts: string[] = [];

  constructor(private readonly view: View) {}

  /** `tops` are one call, or the nodes of one turn. What stands out is noted in `view.differences`. */
  standsOut(tops: TreeNode[], duration: number): boolean {
    const isSlow =
      this.count > 0 && duration >= Math.max(SLOW, (RARE * this.duration) / this.count);
    let differs = false;
    if (this.count < MOST_COMPARED) {
      // Calls of one way have the same nodes below them, so those can be compared by their order.
      const nodes = tops.slice(0, MOST_NODES);
      for (const [index, node] of nodes.entries()) {
        nodes.push(...(node.children?.slice(0, MOST_NODES - nodes.length) ?? []));
        differs = this.compareNode(node, partOf(this.history, String(index))) || differs;
      }
    }
    this.count++;
    this.duration += duration;
    return differs || (isSlow && this.view.hasTimes);
  }

  private compareNode(node: TreeNode, history: History): boolean {
    const { store, differences } = this.view;
    const { values, args, message } = store.get(node.entry)?.fields ?? {};
    const result = store.get(node.exit)?.fields.result;
    this.texts = [];
    for (const [key, value] of Object.entries({ input: values ?? args, message, result })) {
      this.partsLeft = MOST_PARTS;
      if (value !== undefined) this.compare(value, key, partOf(history, key), 0);
    }
    if (this.texts.length) differences.set(node, this.texts);
    return this.texts.length > 0;
  }

  private compare(value: unknown, key: string, history: History, depth: number): void {
    const isCollection = typeof value === "object" && value !== null;
    const [usual] = history.values?.keys() ?? [];
    // For an object, the value that is compared is the list of its keys.
    const own = isJsonObject(value)
      ? Object.keys(value).join()
      : Array.isArray(value)
        ? value.length
        : value;
    const isOddSort = this.note(history, "sorts", value === 0 ? "zero" : sortOf(value));
    if (this.note(history, "values", own) || isOddSort) {
      if (typeof value === "string" && typeof usual === "string") {
        this.texts.push(differenceOf(value, usual));
      }
      this.texts.push(`${key}: `);
    }
    if (!isCollection || depth === DEEPEST) return;
    for (const name in value) {
      if (this.partsLeft-- <= 0) return;
      // An object whose keys are data would make the history grow without end.
      if (history.parts.size >= MOST_PARTS && !history.parts.has(name)) continue;
      this.compare(Reflect.get(value, name), name, partOf(history, name), depth + 1);
    }
  }

  /** Counts `value`. True if the part has been steady, and `value` is rare. */
  private note(history: History, kind: "values" | "sorts", value: unknown): boolean {
    const counts = history[kind];
    if (!counts) return false;
    let total = 0;
    for (const times of counts.values()) total += times;
    const times = counts.get(value) ?? 0;
    const isSteady = total > 0 && counts.size * 2 <= total;
    counts.set(value, times + 1);
    if (counts.size > MOST_VALUES) history[kind] = undefined;
    return isSteady && times < FEW_TIMES && times * RARE < total;
  }
}

/** The part of `text` around the first character in which it differs from `usual`. */
function differenceOf(text: string, usual: string): string {
  let index = 0;
  while (index < text.length && text[index] === usual[index]) index++;
  return text.slice(Math.max(index - AROUND, 0), index + AROUND) || '""';
}
