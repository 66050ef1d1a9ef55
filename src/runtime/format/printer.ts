// The one walk over a value. It masks, cuts and contains; a notation writes what it finds.
import { isProxy } from "../host/node.js";
import { describe, nameOf } from "../reflect.js";
import type { Limits, Options } from "../types.js";
import { OBJECT_BUDGET, shallowFirst, VALUE_BUDGET } from "./budget.js";
import { type Type, typeCache, viewOf } from "./classes.js";
import { byName, type Key, keyCache } from "./keys.js";
import type { Context, View } from "./kinds/kind.js";
import { createLeaves } from "./leaves.js";
import { REDACTED, secretNames } from "./masking/secret-names.js";
import type { Notation } from "./notations.js";
import { peek } from "./peek.js";
import { readable } from "./proxies.js";
import { more } from "./text.js";

export const DEFAULT_LIMITS: Limits = { depth: 6, items: 100, stringLength: 1000, size: 65536 };

/** With this many keys, an object is slow to list. */
const VAST = 500;

/** `room` is about how many characters a value may take. Each step spends some, which bounds the work. */
export interface Printer<Out> {
  /** With `stack`, the outermost object has that as its last member. */
  value(value: unknown, room: number, stack?: string): Out;
  /**
   * The members for an event's own values. Each has a share, so none crowds out the rest. `keys`
   * starts empty, and keeps their keys for the site's next event.
   */
  values(values: Record<string, unknown>, room: number, keys: Key[]): Out;
  /** The items for a traced call's arguments, with a share each. */
  args(args: unknown[], room: number): Out;
  /** Text with no quotes around it, where the notation allows. */
  word(text: string, room: number): Out;
  /** About how many characters have been written since this was last asked. */
  takeSize(): number;
}

export function createPrinter<Out>(options: Options, notation: Notation<Out>): Printer<Out> {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const { isText = false } = notation;
  const hasBudget = isText && !Object.keys(options.limits ?? {}).length;
  const secrets = secretNames(options);
  const isSecret = secrets && byName(secrets);
  const typeOf = typeCache(options.formatters);
  const propertyKey = keyCache((name) => notation.label(name, false), isSecret);
  const valueKey = keyCache((name) => notation.label(name, true), isSecret);
  const meter = { spent: 0 };
  const { primitive, word, mark, cut } = createLeaves(
    notation,
    meter,
    limits.stringLength,
    isSecret,
  );
  const context: Context = { isText, mostItems: limits.items, cut };

  const parents: object[] = [];
  /** The keys of the vast objects in this value, each of which may be met many times. */
  let vast: Map<object, string[]> | undefined;
  let pendingStack: string | undefined;
  let ranOut = false;
  /** Set for a second walk, when a value did not fit in its budget as it came. */
  let isRationed = false;

  function outermost(value: unknown, room: number): Out {
    if (typeof value !== "object") return print(value, room);
    const out = hasBudget ? withinBudget(value, Math.min(room, VALUE_BUDGET)) : print(value, room);
    vast = undefined;
    return out;
  }

  function withinBudget(value: unknown, budget: number): Out {
    const start = meter.spent;
    ranOut = isRationed = false;
    const whole = print(value, budget);
    if (!ranOut) return whole;
    meter.spent = start;
    isRationed = true;
    return print(value, budget);
  }

  function print(value: unknown, room: number): Out {
    const isReference = typeof value === "object" ? value !== null : typeof value === "function";
    return isReference ? reference(value as object, room) : primitive(value, room);
  }

  function reference(given: object, room: number): Out {
    const value = readable(given, !!options.proxies);
    if (!value) return mark("[Proxy]");
    if (parents.includes(value)) return mark("[circular]");
    const depth = parents.push(value);
    try {
      if (typeof value === "function") {
        return mark(`[Function ${cut(nameOf(value), room) || "(anonymous)"}]`);
      }
      const type = typeOf(Object.getPrototypeOf(value));
      const shown = depth <= limits.depth + 1 ? substitute(value, type) : value;
      if (shown !== value) return print(shown, room);
      meter.spent += 2 + (isText ? type.name.length : 0);
      const view = viewOf(value, type, context);
      if (view) return show(view, value, type.name, room - 4);
      if (Array.isArray(value)) return notation.list(type.name, elements(value, room - 4, print));
      const budget = hasBudget ? Math.min(room, OBJECT_BUDGET) : room;
      return notation.object(type.name, members(value, keysOf(value), budget - 4));
    } catch {
      return mark("[unreadable]");
    } finally {
      parents.pop();
    }
  }

  /** What the user has asked to see in an object's place, if anything. */
  function substitute(value: object, { formatter, knownToJSON }: Type): unknown {
    if (formatter) return formatter(value);
    if (!options.toJSON) return value;
    const toJSON = isProxy?.(value) ? property(value, "toJSON") : describe(value, "toJSON")?.value;
    return typeof toJSON === "function" && toJSON !== knownToJSON ? toJSON.call(value, "") : value;
  }

  function keysOf(object: object): string[] {
    const names = vast?.get(object) ?? Object.keys(object);
    if (names.length > VAST) (vast ??= new Map()).set(object, names);
    return names;
  }

  function show(view: View, object: object, title: string, room: number): Out {
    if ("word" in view) return word(view.word, room);
    if ("value" in view) return print(view.value, room);
    if ("fields" in view) {
      const { fields } = view;
      return notation.object(view.title ?? title, members(fields, Object.keys(fields), room));
    }
    if ("items" in view) {
      const { items, size, isKeyed } = view;
      const body = list(size, room, (_, left) =>
        isKeyed ? entry(items.next().value as unknown[], left) : print(items.next().value, left),
      );
      return notation[isKeyed ? "map" : "list"](`${title}(${size})`, body);
    }
    const { errorName, names } = view;
    const start = meter.spent;
    const name = word(
      typeof errorName === "string" && errorName !== "Error" ? errorName : title,
      room,
    );
    const message = print(view.message, room / 2);
    return notation.error(name, message, members(object, names, room - (meter.spent - start)));
  }

  const namesSecret = (name: unknown): boolean => typeof name === "string" && !!isSecret?.(name);

  function entry([name, value]: unknown[], room: number): Out {
    const start = meter.spent;
    const key = print(name, room / 2);
    meter.spent += 3;
    return notation.entry(
      key,
      print(namesSecret(name) ? REDACTED : value, room - (meter.spent - start)),
    );
  }

  /** Only its traps know what a proxy holds. */
  const property = (object: object, key: string | number): unknown =>
    options.proxies && isProxy?.(object) ? Reflect.get(object, key) : peek(object, key);

  /** Below the deepest level, the limits allow no item. */
  const mostItems = (): number => (parents.length > limits.depth ? 0 : limits.items);

  function members(object: object, all: string[], room: number): Out {
    const stack = pendingStack && !all.includes("stack") && pendingStack;
    pendingStack = undefined;
    const plan = isRationed ? shallowFirst(object, all) : undefined;
    const names = plan?.names ?? all;
    const most = Math.min(names.length, mostItems());
    const end = meter.spent + room;
    let out = notation.noMembers();
    let count = 0;
    for (; count < most && meter.spent <= end; count++) {
      const name = names[count] as string;
      const key = propertyKey(name);
      const left = end - meter.spent;
      meter.spent += key.size;
      const value = key.isSecret ? REDACTED : property(object, name);
      out = notation.addMember(out, key, print(value, plan ? plan.share(count, left) : left));
    }
    ranOut ||= count < most;
    if (stack) out = notation.addMember(out, propertyKey("stack"), print(stack, room));
    if (count === all.length) return out;
    meter.spent += 12;
    return notation.addOmitted(out, all.length - count);
  }

  /** The first of a pair names the second, as in `["authorization", token]`. */
  function elements(array: unknown[], room: number, item: typeof print): Out {
    const hidesSecond = array.length === 2 && namesSecret(property(array, 0));
    return list(array.length, room, (index, left) =>
      item(index && hidesSecond ? REDACTED : property(array, index), left),
    );
  }

  function list(size: number, room: number, item: (index: number, left: number) => Out): Out {
    const most = Math.min(size, mostItems());
    const end = meter.spent + room;
    let out = notation.noItems();
    let count = 0;
    for (; count < most && meter.spent < end; count++) {
      out = notation.addItem(out, item(count, end - meter.spent));
      meter.spent += isText ? 2 : 1;
    }
    ranOut ||= count < most;
    return count < size ? notation.addItem(out, mark(more(size - count))) : out;
  }

  function values(all: Record<string, unknown>, room: number, keys: Key[]): Out {
    const end = meter.spent + room;
    let out = notation.noMembers();
    let index = 0;
    for (const name in all) {
      if (keys[index]?.name !== name) keys.splice(0, Infinity, ...Object.keys(all).map(valueKey));
      const key = keys[index];
      if (!key) break; // What follows is inherited.
      const count = keys.length - index++;
      if (meter.spent > end) return notation.addOmitted(out, count);
      const share = Math.floor((end - meter.spent) / count);
      meter.spent += key.size;
      out = notation.addMember(out, key, outermost(key.isSecret ? REDACTED : all[name], share));
    }
    return out;
  }

  return {
    value(value, room, stack) {
      pendingStack = stack;
      const out = outermost(value, room);
      pendingStack = undefined;
      return out;
    },
    values,
    args: (args, room) =>
      elements(args, room, (value, left) => outermost(value, Math.min(left, room / args.length))),
    word,
    takeSize() {
      const size = meter.spent;
      meter.spent = 0;
      return size;
    },
  };
}
