import { isProxy, node } from "../host.js";
import { nameOf } from "../reflect.js";
import type { Limits, Options } from "../types.js";
import type { Shapes } from "./builtins.js";
import { typeCache } from "./classes.js";
import { DEFAULT_REDACT, matches, REDACTED } from "./secrets.js";
import { clip, escape, LONGEST_NAME, more, quote } from "./text.js";

export const DEFAULT_LIMITS: Limits = { depth: 6, items: 100, stringLength: 1000, size: 65536 };

const MOST_CACHED_KEYS = 2000;

const { hasOwnProperty, __lookupGetter__: getterOf } = {} as {
  __lookupGetter__(key: number): unknown;
};

/** `room` is about how many characters a value may take. Each step spends some, which bounds the work. */
type Print<Value> = (value: Value, room: number) => string;

/** A name, judged and spelled once. */
interface Key {
  secret: boolean;
  /** `name: ` for an object and `name=` for an event's values, each first and after a comma. */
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
  const comma = json ? "," : ", ";
  /** For what JSON has no notation for: a string there, and bare in text. */
  const bare = json ? quote : escape;
  const redacted = bare(REDACTED);

  const cut: Print<string> = (text, room) => clip(text, Math.min(limits.stringLength, room));
  const word: Print<string> = (text, room) => bare(cut(text, room));
  const braces = (body: string): string => (json || !body ? `{${body}}` : `{ ${body} }`);
  const mostItems = (): number => (parents.length > limits.depth ? 0 : limits.items);
  const isSecret = (name: string): boolean =>
    !!redact && redact.some((secret) => matches(name.slice(-LONGEST_NAME), secret));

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
    if (value === null) return "null";
    if (typeof value === "object" || typeof value === "function") return reference(value, room);
    if (typeof value !== "bigint") return word(String(value), room);
    // The time to write one in decimal grows faster than its size.
    return BigInt.asIntN(4096, value) === value ? word(`${value}n`, room) : bare("[huge BigInt]");
  }

  function reference(value: object, room: number): string {
    if (isProxy(value)) return bare("[Proxy]");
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
      if (!Array.isArray(value)) return title + braces(members(value, Object.keys(value), room));
      return `${title}[${list(value.length, room, (at, left) => property(value, at, left))}]`;
    } catch {
      return bare("[unreadable]");
    } finally {
      parents.pop();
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
    const secret = typeof name === "string" && keyOf(name).secret;
    const shown = secret ? redacted : print(value, room - key.length);
    return json ? `[${key},${shown}]` : `${key} => ${shown}`;
  }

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

  function property(object: object, key: string | number, room: number): string {
    // V8 is slow to make an element's descriptor. Only Node can tell that a read meets no proxy.
    const isElement = node && typeof key === "number" && hasOwnProperty.call(object, key);
    if (isElement && !getterOf.call(object, key)) return print((object as unknown[])[key], room);
    const found = Object.getOwnPropertyDescriptor(object, key);
    return found?.get ? bare("[getter]") : print(found?.value, room);
  }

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
  const args: Print<unknown[]> = (all, room) =>
    list(all.length, room, (index) => print(all[index], room / all.length));

  return { value: print, values, args, word };
}
