// The one walk over a value. It masks, cuts and catches errors, and a notation writes what it finds.
import { isProxy } from "../../host/node.js";
import { findProperty, nameOf, ownValue } from "../../reflect.js";
import { isLong, OBJECT_BUDGET, planShortFirst, VALUE_BUDGET } from "./budget.js";
import { type ClassInfo, viewOf } from "./classes.js";
import { ARROW, BRACKETS, FRAME, OMISSION } from "./costs.js";
import { type KeyLists, keysOf } from "../caches/key-lists.js";
import type { TypeEntry } from "../caches/pointers.js";
import type { Key } from "./keys.js";
import type { View } from "../kinds/kind.js";
import { hasSecretArguments, isSecretArgument } from "../masking/commands.js";
import { redact } from "../masking/secret-names.js";
import { siblingNamesSecret } from "../masking/siblings.js";
import { peek } from "./peek.js";
import type { Printer } from "./printer.js";
import { readable } from "./proxies.js";
import { more } from "../text.js";
import { TypeList } from "./type-list.js";
import { KEYED, passesForError } from "./type-names.js";

/** The share of its room by which an object may exceed it. A line keeps twice as much spare. */
const OVERDRAFT = 1 / 16;
/** The room of each member that is written on the overdraft. */
const LATE_ROOM = 100;
/** A list of at most this many items may be a tuple, whose last items matter as much as its first. */
const LONGEST_TUPLE = 4;

const isReference = (value: unknown): value is object =>
  typeof value === "object" ? value !== null : typeof value === "function";

/**
 * Writes the values of one event. `room` is about how many characters a value may take. Each step adds
 * to `spent`, and a collection stops when its room is spent, which bounds the work too.
 */
export class Walk<Out> {
  /** About how many characters have been written. */
  spent = 0;
  /** Stays empty for a text line, which shows types itself. */
  readonly types = new TypeList();
  private typesEnd = 0;
  /** Whether the outermost of `parents` is what a call threw. */
  private isInThrown = false;
  /** Whether a member or an item was left out for want of room. */
  private ranOut = false;
  /** The objects that the walk is inside, the outermost first. */
  private readonly parents: object[] = [];

  /** Set while a value that has exceeded its budget is walked again, in the order of `planShortFirst`. */
  private isShortFirst = false;
  private readonly keyLists: KeyLists = {};

  constructor(private readonly printer: Printer<Out>) {}

  /**
   * This walk, emptied. Or a new one, if the next event comes from a formatter that this walk has called.
   * The field `types` may take what the event's values leave of `typesEnd` characters.
   */
  forNextEvent(typesEnd: number): Walk<Out> {
    if (this.parents.length) return new Walk(this.printer).forNextEvent(typesEnd);
    this.typesEnd = typesEnd;
    this.spent = 0;
    this.isInThrown = false;
    this.keyLists.ofLarge = undefined;
    this.types.clear();
    return this;
  }

  /** Call it after the event's last value. Gives those entries of `types` that there is room for. */
  finishTypes(): TypeEntry[] {
    this.spent += this.types.trim(this.typesEnd - this.spent);
    return this.types.entries;
  }

  /** What is written next is this field of the line, such as `/result`. */
  field(step: string): this {
    this.types.moveTo(0, step);
    return this;
  }

  /**
   * One whole value. If it exceeds the budget of a text line, it is walked again with a plan: see budget.ts.
   * If `stack` is given and `value` is shown with members, as an error is, `stack` is added as its last member.
   */
  value(value: unknown, room: number, stack?: string): Out {
    if (!isReference(value)) return this.printer.leaves.primitive(this, value, room);
    if (!this.printer.hasBudget) return this.enter(value, room, stack);
    const { spent } = this;
    const budget = Math.min(room, VALUE_BUDGET);
    this.isShortFirst = this.ranOut = false;
    const out = this.enter(value, budget, stack);
    if (!this.ranOut) return out;

    this.isShortFirst = true;
    this.spent = spent;
    return this.enter(value, budget, stack);
  }

  /** What a call threw, which is the last value of its event. */
  thrown(error: unknown, room: number, stack: string | undefined): Out {
    this.isInThrown = true;
    return this.field("/error").value(error, room, stack);
  }

  /**
   * An event's `values`, as members without braces. Each value has a share of the room, so that none
   * crowds out the rest. `keys` is the site's cache of their keys, which this method fills.
   */
  values(all: Record<string, unknown>, room: number, keys: Key[]): Out {
    const { notation, valueKey } = this.printer;
    const end = this.spent + room;
    let out = notation.noMembers();
    let index = 0;
    this.field("/values");
    for (const name in all) {
      const isCacheStale = keys[index]?.name !== name;
      if (isCacheStale) keys.splice(0, keys.length, ...Object.keys(all).map(valueKey));
      if (index === keys.length) break; // `for…in` has come to the inherited properties.
      const key = keys[index] as Key;
      const count = keys.length - index++;
      if (this.spent > end) return notation.addOmitted(out, count);
      const share = ((end - this.spent) / count) | 0;
      this.spent += key.size;
      this.types.moveTo(1, key.step);
      const value = this.isSecretIn(all, key) ? redact(all[name]) : all[name];
      out = notation.addMember(out, key, this.value(value, share));
    }
    return out;
  }

  /** An event's `args`, as items without brackets. Each has an equal share of the room. */
  args(args: unknown[], room: number): Out {
    return this.field("/args").elements(args, room, room / args.length);
  }

  /** The program's text, such as a message, without quotes if the notation allows. */
  word(text: string, room: number): Out {
    return this.printer.leaves.word(this, text, room);
  }

  /** Names the value that is being written in `types`, unless `name` is empty. */
  noteType(name: string): void {
    if (name && !this.printer.context.isText) this.types.add(name);
  }

  private mark(text: string): Out {
    return this.printer.leaves.mark(this, text);
  }

  /** Any part of a value. Unlike `value`, it starts no new budget. */
  private print(value: unknown, room: number, stack?: string): Out {
    return isReference(value)
      ? this.enter(value, room, stack)
      : this.printer.leaves.primitive(this, value, room);
  }

  /** A part that is under `step` in JSON. Unlike a loop over members or items, it restores `types.depth`. */
  private part(step: string | number, value: unknown, room: number): Out {
    const { types } = this;
    const { depth } = types;
    types.moveTo(depth, step);
    const out = this.print(value, room);
    types.depth = depth;
    return out;
  }

  /** Guards the descent into an object against proxies, cycles and errors. */
  private enter(value: object, room: number, stack: string | undefined): Out {
    const object = readable(value, !!this.printer.options.proxies);
    if (!object) return this.mark("[Proxy]");
    if (this.parents.includes(object)) return this.mark("[circular]");
    const firstType = this.types.entries.length;
    this.parents.push(object);
    try {
      return this.reference(object, room, stack);
    } catch {
      this.types.entries.length = firstType;
      return this.mark("[unreadable]");
    } finally {
      this.parents.pop();
    }
  }

  private reference(value: object, room: number, stack: string | undefined): Out {
    const { notation, limits, classOf, context, hasBudget } = this.printer;
    if (typeof value === "function") {
      const name = context.cut(nameOf(value), room) || "(anonymous)";
      if (name.includes("]")) this.noteType("function"); // `isValueWord` covers the others.
      return this.mark(`[Function ${name}]`);
    }
    const type = classOf(Object.getPrototypeOf(value));
    // A substitute is one level deeper, so the limit also ends a formatter that always returns a new instance.
    const shown = this.parents.length <= limits.depth + 1 ? this.substitute(value, type) : value;
    if (shown !== value) return this.print(shown, room, stack);
    this.spent += BRACKETS + (context.isText ? type.name.length : 0);
    const view = viewOf(value, type, context);
    if (view) return this.view(view, value, type.name, room - FRAME, stack);
    if (Array.isArray(value)) {
      this.noteType(type.name);
      return notation.list(type.name, this.elements(value, room - FRAME));
    }
    const budget = hasBudget ? Math.min(room, OBJECT_BUDGET) : room;
    return this.object(type.name, value, keysOf(value, this.keyLists), budget - FRAME, stack);
  }

  private object(
    title: string,
    object: object,
    names: string[],
    room: number,
    stack: string | undefined,
  ): Out {
    const misleads =
      !title &&
      names.includes("message") &&
      this.passesForError(ownValue(object, "name"), ownValue(object, "message"));
    this.noteType(title || (misleads ? "object" : ""));
    return this.printer.notation.object(title, this.members(object, names, room, stack));
  }

  private passesForError(name: unknown, message: unknown): boolean {
    return passesForError(name, message, this.isInThrown && this.parents.length === 1);
  }

  /** What the options `formatters` and `toJSON` put in the place of `value`, or else `value`. */
  private substitute(value: object, { formatter, knownToJSON }: ClassInfo): unknown {
    if (formatter) return formatter(value);
    if (!this.printer.options.toJSON) return value;
    const toJSON = isProxy?.(value)
      ? this.property(value, "toJSON")
      : findProperty(value, "toJSON")?.value;
    return typeof toJSON === "function" && toJSON !== knownToJSON ? toJSON.call(value, "") : value;
  }

  /** `object` as its kind has asked for it to be shown. */
  private view(
    view: View,
    object: object,
    title: string,
    room: number,
    stack: string | undefined,
  ): Out {
    const { notation } = this.printer;
    if ("word" in view) {
      this.noteType(title || "word");
      return this.word(view.word, room);
    }
    if ("value" in view) return this.print(view.value, room);
    if ("fields" in view) {
      return this.object(view.title ?? title, view.fields, Object.keys(view.fields), room, stack);
    }
    if ("items" in view) {
      const { items, size, isKeyed } = view;
      this.noteType(`${title}(${size})${isKeyed ? KEYED : ""}`);
      const body = this.list(size, room, (_, left) =>
        isKeyed
          ? this.entry(items.next().value as unknown[], left)
          : this.print(items.next().value, left),
      );
      return notation[isKeyed ? "map" : "list"](`${title}(${size})`, body);
    }
    const { errorName, names } = view;
    const end = this.spent + room;
    const shownName = typeof errorName === "string" && errorName !== "Error" ? errorName : title;
    if (!this.passesForError(shownName, view.message)) this.noteType("error");
    const name = this.word(shownName, room);
    const message = this.part("/message", view.message, room / 2);
    return notation.error(name, message, this.members(object, names, end - this.spent, stack));
  }

  /** One entry of a map. */
  private entry([name, value]: unknown[], room: number): Out {
    const { notation } = this.printer;
    const end = this.spent + room;
    const key = this.part(0, name, room / 2);
    this.spent += ARROW;
    const shown = this.namesSecret(name) ? redact(value) : value;
    return notation.entry(key, this.part(1, shown, end - this.spent));
  }

  private isSecretIn(object: object, { isSecret, isValue }: Key): boolean {
    return isSecret || (isValue && siblingNamesSecret(object, this.printer.isSecret));
  }

  private namesSecret(name: unknown): boolean {
    return typeof name === "string" && !!this.printer.isSecret?.(name);
  }

  /** Runs no getter, except through the traps of a proxy under `proxies: true`. */
  private property(object: object, key: string | number): unknown {
    return this.printer.options.proxies && isProxy?.(object)
      ? Reflect.get(object, key)
      : peek(object, key);
  }

  /** How many of `count` members or items the limits allow here: none at a level deeper than `limits.depth`. */
  private mostOf(count: number): number {
    const { depth, items } = this.printer.limits;
    return this.parents.length > depth ? 0 : Math.min(count, items);
  }

  private members(object: object, all: string[], room: number, stack: string | undefined): Out {
    const { notation, propertyKey, hasBudget } = this.printer;
    const plan = this.isShortFirst ? planShortFirst(object, all) : undefined;
    const names = plan?.names ?? all;
    const most = this.mostOf(names.length);
    const { depth } = this.types;
    const end = this.spent + room;
    let out = notation.noMembers();
    let count = 0;
    for (; count < most && this.spent <= end; count++) {
      const name = names[count] as string;
      const left = end - this.spent;
      const value = this.property(object, name);
      out = this.addMember(out, object, name, value, depth, plan?.share(count, left) ?? left);
    }
    this.ranOut ||= count < most;
    // With no plan, later members may overdraw the room, so that a large one does not push them out.
    const overdraft = hasBudget ? 0 : Math.floor(room * OVERDRAFT);
    const limit = this.spent + overdraft;
    for (let index = count; index < most && this.spent < limit; index++) {
      const name = names[index] as string;
      const value = this.property(object, name);
      // Half of the overdraft is kept for short values.
      if (isLong(value) && this.spent + LATE_ROOM > limit - overdraft / 2) continue;
      out = this.addMember(out, object, name, value, depth, LATE_ROOM);
      count++;
    }
    if (stack && !all.includes("stack")) {
      out = notation.addMember(out, propertyKey("stack"), this.print(stack, room));
    }
    if (count === all.length) return out;
    this.spent += OMISSION;
    return notation.addOmitted(out, all.length - count);
  }

  /** `depth` is that of `object` in `types`. */
  private addMember(
    out: Out,
    object: object,
    name: string,
    value: unknown,
    depth: number,
    room: number,
  ): Out {
    const { notation, propertyKey, isSecret } = this.printer;
    const key = propertyKey(name);
    this.spent += key.size;
    // A command such as `{ name: "auth", args: [password] }` names its arguments.
    const hides =
      this.isSecretIn(object, key) || (name === "args" && hasSecretArguments(object, isSecret));
    this.types.moveTo(depth, key.step);
    return notation.addMember(out, key, this.print(hides ? redact(value) : value, room));
  }

  /** With `share`, `array` is an event's `args`, and each element is a whole value of at most that room. */
  private elements(array: unknown[], room: number, share?: number): Out {
    const { isSecret } = this.printer;
    const { length } = array;
    const before: unknown[] = [];
    return this.list(length, room, (index, left) => {
      const item = this.property(array, index);
      // An earlier item may name this one, as in `["authorization", token]` or `["--password", pw]`.
      const hides =
        index > 0 &&
        isSecret &&
        ((length === 2 && this.namesSecret(before[0])) || isSecretArgument(item, before, isSecret));
      const shown = hides ? redact(item) : item;
      before.push(item);
      return share === undefined
        ? this.print(shown, left)
        : this.value(shown, Math.min(left, share));
    });
  }

  /** Gathers the items that fit, of `size`, and a mark for the rest. `item` writes one within `left`. */
  private list(size: number, room: number, item: (index: number, left: number) => Out): Out {
    const { notation, context, hasBudget } = this.printer;
    const { depth } = this.types;
    const most = this.mostOf(size);
    const mayOverdraw = !hasBudget && size <= LONGEST_TUPLE && room * OVERDRAFT > LATE_ROOM * size;
    const end = this.spent + room;
    let out = notation.noItems();
    let count = 0;
    for (; count < most && (this.spent < end || mayOverdraw); count++) {
      this.types.moveTo(depth, count);
      out = notation.addItem(out, item(count, this.spent < end ? end - this.spent : LATE_ROOM));
      this.spent += context.isText ? ", ".length : ",".length;
    }
    this.ranOut ||= count < most;
    return count < size ? notation.addItem(out, this.mark(more(size - count))) : out;
  }
}
