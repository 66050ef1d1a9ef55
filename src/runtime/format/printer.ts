import { isProxy } from "../host/node.js";
import { nameOf } from "../reflect.js";
import type { Limits, Options } from "../types.js";
import type { Shapes } from "./kinds/builtins.js";
import { typeCache } from "./classes.js";
import { GETTER, peek } from "./peek.js";
import { DEFAULT_REDACT, isListed, REDACTED } from "./secrets.js";
import { clip, escape, LONGEST_NAME, more, quote } from "./text.js";

export const DEFAULT_LIMITS: Limits = { depth: 6, items: 100, stringLength: 1000, size: 65536 };

const MOST_CACHED_KEYS = 2000;
const VAST = 500;

/** `room` is about how many characters a value may take. Each step spends some, which bounds the work. */
type Print<Value> = (value: Value, room: number) => string;

/** A name, judged and spelled once. */
interface Key {
  secret: boolean;
  /** `name: ` for an object, `name=` for an event, then both with a comma before them. */
  labels: string[];
}

export interface Printer {
  value: Print<unknown>;
  /** An event's own values, which are plain data. Each has a share, so none crowds out the rest. */
  values: Print<Record<string, unknown>>;
  /** A traced call's arguments, with a share each. */
  args: Print<unknown[]>;
  /** Text with no quotes around it, where the format allows. */
  word: Print<string>;
}

/** Writes values as text or as JSON, and runs none of their code. */
export function createPrinter(options: Options, json: boolean): Printer {
  const { redact = DEFAULT_REDACT } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const typeOf = typeCache(options.formatters);
  /** By name. V8 finds a name in a bare object sooner than in a map. */
  let keys: Record<string, Key> = Object.create(null);
  let keyCount = 0;
  const parents: object[] = [];
  /** The keys of vast objects, which are slow to list and may be met many times in one value. */
  let vast: Map<object, string[]> | undefined;
  const comma = json ? "," : ", ";
  /** For what JSON has no notation for: a string there, and bare in text. */
  const bare = json ? quote : escape;
  const redacted = bare(REDACTED);

  const cut: Print<string> = (text, room) => clip(text, Math.min(limits.stringLength, room));
  const word: Print<string> = (text, room) => bare(cut(text, room));
  const braces = (body: string): string => (json || !body ? `{${body}}` : `{ ${body} }`);
  const mostItems = (): number => (parents.length > limits.depth ? 0 : limits.items);
  const isSecret = (name: string): boolean =>
    !!redact && isListed(name.slice(-LONGEST_NAME), redact);
  const namesSecret = (name: unknown): boolean => typeof name === "string" && keyOf(name).secret;

  function keyOf(name: string): Key {
    let key = keys[name];
    if (key) return key;
    const shown = clip(name, LONGEST_NAME);
    const label = json ? `${quote(shown)}:` : `${escape(shown)}=`;
    const property = json ? label : `${/^[\w$]+$/.test(shown) ? shown : quote(shown)}: `;
    key = { secret: isSecret(name), labels: [property, label, comma + property, comma + label] };
    if (++keyCount % MOST_CACHED_KEYS === 0) keys = Object.create(null);
    if (shown === name) keys[name] = key;
    return key;
  }

  function print(value: unknown, room: number): string {
    if (typeof value === "string") return value === REDACTED ? redacted : quote(cut(value, room));
    if (typeof value === "number") {
      return Object.is(value, -0) ? bare("-0") : isFinite(value) ? `${value}` : bare(`${value}`);
    }
    if (typeof value === "boolean") return value ? "true" : "false";
    if (typeof value === "object" || typeof value === "function") {
      return value ? reference(value, room) : "null";
    }
    if (typeof value !== "bigint") return word(String(value), room);
    // The time to write one in decimal grows faster than its size.
    return BigInt.asIntN(4096, value) === value ? word(`${value}n`, room) : bare("[huge BigInt]");
  }

  function reference(value: object, room: number): string {
    if (isProxy?.(value)) return bare("[Proxy]");
    if (parents.includes(value)) return bare("[circular]");
    const depth = parents.push(value);
    try {
      if (typeof value === "function") {
        return bare(`[Function ${cut(nameOf(value), room) || "(anonymous)"}]`);
      }
      const { name, formatter, reader } = typeOf(Object.getPrototypeOf(value));
      const shown = formatter && depth <= limits.depth + 1 ? formatter(value) : value;
      if (shown !== value) return print(shown, room);
      room -= 4;
      try {
        if (reader) return reader(value, shapes(value, name, room), isSecret);
      } catch {
        // It only has the name of a built-in class.
      }
      const title = json || !name ? "" : `${escape(name)} `;
      if (Array.isArray(value)) return `${title}[${elements(value, room)}]`;
      const names = vast?.get(value) ?? Object.keys(value);
      if (names.length > VAST) (vast ??= new Map()).set(value, names);
      return title + braces(members(value, names, room));
    } catch {
      return bare("[unreadable]");
    } finally {
      parents.pop();
      if (depth === 1) vast = undefined;
    }
  }

  function shapes(object: object, className: string, room: number): Shapes {
    return {
      word: (text) => word(text, room),
      value: (primitive) => print(primitive, room),

      /** `TypeError("message") { code: 1, cause: … }` */
      error(name, message) {
        const title = word(typeof name === "string" && name !== "Error" ? name : className, room);
        const said = print(message, room / 2);
        const names = [
          ...Object.keys(object).filter((key) => !/^(name|message|stack|cause|errors)$/.test(key)),
          ...["cause", "errors"].filter((key) => Object.getOwnPropertyDescriptor(object, key)),
        ];
        const others = members(object, names, room - said.length - title.length);
        if (json) return `{"name":${title},"message":${said}${others && `,${others}`}}`;
        return `${title}(${said})${others && ` { ${others} }`}`;
      },

      /** `Map(1) { "a" => 1 }`, `Set(1) [1]` */
      collection(items, size, keyed) {
        const body = list(size, room, (_, left) =>
          (keyed ? entry : print)(items.next().value as never, left),
        );
        if (json) return `[${body}]`;
        return `${escape(className)}(${size}) ${keyed ? braces(body) : `[${body}]`}`;
      },
    };
  }

  function entry([name, value]: [unknown, unknown], room: number): string {
    const key = print(name, room / 2);
    const shown = namesSecret(name) ? redacted : print(value, room - key.length);
    return json ? `[${key},${shown}]` : `${key} => ${shown}`;
  }

  /** An object's properties, or an event's values. */
  function members(object: object, names: string[], room: number, isEvent?: boolean): string {
    const most = isEvent ? Infinity : mostItems();
    let text = "";
    for (let index = 0; index < names.length; index++) {
      const left = room - text.length;
      const count = names.length - index;
      if (index >= most || left < 0) {
        return (text && text + comma) + (json ? `"…":"${count} more"` : more(count));
      }
      const name = names[index] as string;
      const { secret, labels } = keyOf(name);
      text += labels[(index && 2) + (isEvent ? 1 : 0)];
      if (secret) text += redacted;
      else if (isEvent) text += print((object as Record<string, unknown>)[name], left / count);
      else text += property(object, name, left);
    }
    return text;
  }

  /** The first of a pair names the second, as in `["authorization", token]`. */
  function elements(array: unknown[], room: number, share = room): string {
    return list(array.length, room, (index, left) =>
      index && array.length === 2 && namesSecret(peek(array, 0))
        ? redacted
        : property(array, index, Math.min(left, share)),
    );
  }

  function property(object: object, key: string | number, room: number): string {
    const value = peek(object, key);
    return value === GETTER ? bare("[getter]") : print(value, room);
  }

  /** Joins as many items as the limits allow. Below the deepest level they allow none. */
  function list(count: number, room: number, item: Print<number>): string {
    const most = mostItems();
    let text = "";
    for (let index = 0; index < count; index++) {
      if (index) text += comma;
      if (index >= most || text.length >= room) return text + bare(more(count - index));
      text += item(index, room - text.length);
    }
    return text;
  }

  const values: Print<object> = (all, room) => members(all, Object.keys(all), room, true);
  const args: Print<unknown[]> = (all, room) => elements(all, room, room / all.length);

  return { value: print, values, args, word };
}
