// The one walk over a value. It masks, cuts and catches errors; a notation writes what it finds.
import { isProxy } from "../host/node.js";
import { findProperty, nameOf } from "../reflect.js";
import { OBJECT_BUDGET, planShortFirst, VALUE_BUDGET } from "./budget.js";
import { type ClassInfo, viewOf } from "./classes.js";
import { ARROW, BRACKETS, FRAME, OMISSION } from "./costs.js";
import type { Key } from "./keys.js";
import type { View } from "./kinds/kind.js";
import { hasSecretArguments, isSecretArgument } from "./masking/commands.js";
import { redact } from "./masking/secret-names.js";
import { peek } from "./peek.js";
import type { Printer } from "./printer.js";
import { readable } from "./proxies.js";
import { more } from "./text.js";

/** With this many keys, an object is slow to list. */
const MANY_KEYS = 500;

const isReference = (value: unknown): value is object =>
  typeof value === "object" ? value !== null : typeof value === "function";

/**
 * Writes the values of one event. `room` is about how many characters a value may take. Each step
 * spends some, which bounds the work.
 */
export class Walk<Out> {
  /** About how many characters have been written. */
  spent = 0;
  /** Whether something was left out for want of room. */
  private ranOut = false;
  /** The objects that the walk is inside. */
  private readonly parents: object[] = [];

  /**
   * A rationed walk is the second over a value that did not fit in its budget as it came. `vast` has
   * the keys of the vast objects so far, each of which may be met many times.
   */
  constructor(
    private readonly printer: Printer<Out>,
    private readonly shortFirst = false,
    private keysOfLarge?: Map<object, string[]>,
  ) {}

  /** With `stack`, an object has that as its last member. */
  value(value: unknown, room: number, stack?: string): Out {
    if (!isReference(value)) return this.printer.leaves.primitive(this, value, room);
    if (!this.printer.hasBudget) return this.enter(value, room, stack);
    const budget = Math.min(room, VALUE_BUDGET);
    let walk = new Walk(this.printer);
    let out = walk.print(value, budget, stack);
    if (walk.ranOut) {
      out = (walk = new Walk(this.printer, true, walk.keysOfLarge)).print(value, budget, stack);
    }
    this.spent += walk.spent;
    return out;
  }

  /**
   * The members for an event's own values. Each has a share, so none crowds out the rest. `keys`
   * starts empty, and keeps their keys for the site's next event.
   */
  values(all: Record<string, unknown>, room: number, keys: Key[]): Out {
    const { notation, valueKey } = this.printer;
    const end = this.spent + room;
    let out = notation.noMembers();
    let index = 0;
    for (const name in all) {
      if (keys[index]?.name !== name) keys.splice(0, Infinity, ...Object.keys(all).map(valueKey));
      const key = keys[index];
      if (!key) break; // What follows is inherited.
      const count = keys.length - index++;
      if (this.spent > end) return notation.addOmitted(out, count);
      const share = ((end - this.spent) / count) | 0;
      this.spent += key.size;
      out = notation.addMember(
        out,
        key,
        this.value(key.isSecret ? redact(all[name]) : all[name], share),
      );
    }
    return out;
  }

  /** The items for a traced call's arguments, with a share each. */
  args(args: unknown[], room: number): Out {
    return this.elements(args, room, room / args.length);
  }

  /** Text with no quotes around it, where the notation allows. */
  word(text: string, room: number): Out {
    return this.printer.leaves.word(this, text, room);
  }

  private mark(text: string): Out {
    return this.printer.leaves.mark(this, text);
  }

  private print(value: unknown, room: number, stack?: string): Out {
    return isReference(value)
      ? this.enter(value, room, stack)
      : this.printer.leaves.primitive(this, value, room);
  }

  private enter(value: object, room: number, stack: string | undefined): Out {
    const object = readable(value, !!this.printer.options.proxies);
    if (!object) return this.mark("[Proxy]");
    if (this.parents.includes(object)) return this.mark("[circular]");
    this.parents.push(object);
    try {
      return this.reference(object, room, stack);
    } catch {
      return this.mark("[unreadable]");
    } finally {
      this.parents.pop();
    }
  }

  private reference(value: object, room: number, stack: string | undefined): Out {
    const { notation, limits, classOf: typeOf, context, hasBudget } = this.printer;
    if (typeof value === "function") {
      return this.mark(`[Function ${context.cut(nameOf(value), room) || "(anonymous)"}]`);
    }
    const type = typeOf(Object.getPrototypeOf(value));
    const shown = this.parents.length <= limits.depth + 1 ? this.substitute(value, type) : value;
    if (shown !== value) return this.print(shown, room, stack);
    this.spent += BRACKETS + (context.isText ? type.name.length : 0);
    const view = viewOf(value, type, context);
    if (view) return this.view(view, value, type.name, room - FRAME, stack);
    if (Array.isArray(value)) return notation.list(type.name, this.elements(value, room - FRAME));
    const budget = hasBudget ? Math.min(room, OBJECT_BUDGET) : room;
    return notation.object(
      type.name,
      this.members(value, this.keysOf(value), budget - FRAME, stack),
    );
  }

  /** What the user has asked to see in an object's place, if anything. */
  private substitute(value: object, { formatter, knownToJSON }: ClassInfo): unknown {
    if (formatter) return formatter(value);
    if (!this.printer.options.toJSON) return value;
    const toJSON = isProxy?.(value)
      ? this.property(value, "toJSON")
      : findProperty(value, "toJSON")?.value;
    return typeof toJSON === "function" && toJSON !== knownToJSON ? toJSON.call(value, "") : value;
  }

  private keysOf(object: object): string[] {
    const names = this.keysOfLarge?.get(object) ?? Object.keys(object);
    if (names.length > MANY_KEYS) (this.keysOfLarge ??= new Map()).set(object, names);
    return names;
  }

  private view(
    view: View,
    object: object,
    title: string,
    room: number,
    stack: string | undefined,
  ): Out {
    const { notation } = this.printer;
    if ("word" in view) return this.word(view.word, room);
    if ("value" in view) return this.print(view.value, room);
    if ("fields" in view) {
      const { fields } = view;
      return notation.object(
        view.title ?? title,
        this.members(fields, Object.keys(fields), room, stack),
      );
    }
    if ("items" in view) {
      const { items, size, isKeyed } = view;
      const body = this.list(size, room, (_, left) =>
        isKeyed
          ? this.entry(items.next().value as unknown[], left)
          : this.print(items.next().value, left),
      );
      return notation[isKeyed ? "map" : "list"](`${title}(${size})`, body);
    }
    const { errorName, names } = view;
    const end = this.spent + room;
    const name = this.word(
      typeof errorName === "string" && errorName !== "Error" ? errorName : title,
      room,
    );
    const message = this.print(view.message, room / 2);
    return notation.error(name, message, this.members(object, names, end - this.spent, stack));
  }

  private entry([name, value]: unknown[], room: number): Out {
    const { notation } = this.printer;
    const end = this.spent + room;
    const key = this.print(name, room / 2);
    this.spent += ARROW;
    const shown = this.namesSecret(name) ? redact(value) : value;
    return notation.entry(key, this.print(shown, end - this.spent));
  }

  private namesSecret(name: unknown): boolean {
    return typeof name === "string" && !!this.printer.isSecret?.(name);
  }

  /** Only its traps know what a proxy holds. */
  private property(object: object, key: string | number): unknown {
    return this.printer.options.proxies && isProxy?.(object)
      ? Reflect.get(object, key)
      : peek(object, key);
  }

  /** Below the deepest level, the limits allow no item. */
  private mostOf(count: number): number {
    const { depth, items } = this.printer.limits;
    return this.parents.length > depth ? 0 : Math.min(count, items);
  }

  private members(object: object, all: string[], room: number, stack: string | undefined): Out {
    const { notation, propertyKey, isSecret } = this.printer;
    const plan = this.shortFirst ? planShortFirst(object, all) : undefined;
    const names = plan?.names ?? all;
    const most = this.mostOf(names.length);
    const end = this.spent + room;
    let out = notation.noMembers();
    let count = 0;
    for (; count < most && this.spent <= end; count++) {
      const name = names[count] as string;
      const key = propertyKey(name);
      const left = end - this.spent;
      this.spent += key.size;
      const value = this.property(object, name);
      const hides = key.isSecret || (name === "args" && hasSecretArguments(object, isSecret));
      out = notation.addMember(
        out,
        key,
        this.print(hides ? redact(value) : value, plan?.share(count, left) ?? left),
      );
    }
    this.ranOut ||= count < most;
    if (stack && !all.includes("stack")) {
      out = notation.addMember(out, propertyKey("stack"), this.print(stack, room));
    }
    if (count === all.length) return out;
    this.spent += OMISSION;
    return notation.addOmitted(out, all.length - count);
  }

  /** With `share`, each is one of an event's own values. */
  private elements(array: unknown[], room: number, share?: number): Out {
    const { isSecret } = this.printer;
    const { length } = array;
    const before: unknown[] = [];
    return this.list(length, room, (index, left) => {
      const item = this.property(array, index);
      // The first of a pair names the second, as in `["authorization", token]`.
      const hides =
        index &&
        isSecret &&
        ((length === 2 && this.namesSecret(before[0])) || isSecretArgument(item, before, isSecret));
      const shown = hides ? redact(item) : item;
      before.push(item);
      return share === undefined
        ? this.print(shown, left)
        : this.value(shown, Math.min(left, share));
    });
  }

  private list(size: number, room: number, item: (index: number, left: number) => Out): Out {
    const { notation, context } = this.printer;
    const most = this.mostOf(size);
    const end = this.spent + room;
    let out = notation.noItems();
    let count = 0;
    for (; count < most && this.spent < end; count++) {
      out = notation.addItem(out, item(count, end - this.spent));
      this.spent += context.isText ? ", ".length : ",".length;
    }
    this.ranOut ||= count < most;
    return count < size ? notation.addItem(out, this.mark(more(size - count))) : out;
  }
}
