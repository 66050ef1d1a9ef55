import { isProxy } from "../host.js";
import { nameOf, type Property } from "../reflect.js";
import { type Contents, REDACTED } from "./builtins.js";
import type { Key, Rules, Type } from "./rules.js";
import { clip, escape, more, quote } from "./text.js";

/**
 * Writes values as text or as JSON, and runs none of their code. `room` is about how many
 * characters a value may take; since every step spends some, it bounds the work as well.
 */
export class Printer {
  private readonly parents: object[] = [];

  constructor(
    private readonly rules: Rules,
    private readonly json: boolean,
  ) {}

  /** An event's own values, which are plain data. Each has a share, so none crowds out the rest. */
  values(values: Record<string, unknown>, room: number): string {
    const names = Object.keys(values);
    let text = "";
    for (let index = 0; index < names.length; index++) {
      const left = names.length - index;
      if (index) text += this.json ? "," : ", ";
      if (text.length > room) return text + this.rest(left, true);
      const name = names[index] as string;
      const key = this.rules.key(name);
      text +=
        (this.json ? key.json : key.label) +
        this.masked(key, values[name], (room - text.length) / left);
    }
    return text;
  }

  /** A traced call's arguments, with a share each. */
  args(args: unknown[], room: number): string {
    return this.list(args.length, room, (index) => this.value(args[index], room / args.length));
  }

  value(value: unknown, room: number): string {
    switch (typeof value) {
      case "string":
        return value === REDACTED ? this.word(value) : quote(this.clip(value, room));
      case "number":
        if (Object.is(value, -0)) return this.word("-0");
        return isFinite(value) ? `${value}` : this.word(`${value}`);
      case "boolean":
        return `${value}`;
      case "bigint":
        // The time to write one in decimal grows faster than its size.
        if (BigInt.asIntN(4096, value) !== value) return this.word("[huge BigInt]");
        return this.word(this.clip(`${value}n`, room));
      case "object":
      case "function":
        return value ? this.reference(value, room) : "null";
      default:
        return this.word(this.clip(String(value), room));
    }
  }

  clip(text: string, room: number): string {
    return clip(text, Math.min(this.rules.stringLength, room));
  }

  /** What JSON has no notation for: bare in text, a string in JSON. */
  private word(text: string): string {
    return this.json ? quote(text) : escape(text);
  }

  private masked(key: Key, value: unknown, room: number): string {
    return key.secret ? (this.json ? `"${REDACTED}"` : REDACTED) : this.value(value, room);
  }

  private reference(value: object, room: number): string {
    if (isProxy(value)) return this.word("[Proxy]");
    if (this.parents.includes(value)) return this.word("[circular]");
    const depth = this.parents.push(value);
    try {
      if (typeof value === "function") {
        return this.word(`[Function ${this.clip(nameOf(value), room) || "(anonymous)"}]`);
      }
      const type = this.rules.type(Object.getPrototypeOf(value));
      const shown = type.formatter && depth <= this.rules.depth + 1 ? type.formatter(value) : value;
      return shown === value ? this.object(value, type, room - 4) : this.value(shown, room);
    } catch {
      return this.word("[unreadable]");
    } finally {
      this.parents.pop();
    }
  }

  private object(value: object, type: Type, room: number): string {
    const name = this.json || !type.name ? "" : escape(type.name);
    if (Array.isArray(value)) {
      const item = (index: number, left: number): string => this.property(value, index, left);
      return `${name && `${name} `}[${this.list(value.length, room, item)}]`;
    }
    const contents = type.reader && this.read(value, type);
    if (!contents) return (name && `${name} `) + this.properties(value, Object.keys(value), room);
    if ("word" in contents) return this.word(this.clip(contents.word, room));
    if ("primitive" in contents) return this.value(contents.primitive, room);
    if ("error" in contents) return this.error(value, type, contents.error, room);
    const { items, size, keyed } = contents;
    const body = this.list(size, room, (_, left) => {
      const item: unknown = items.next().value;
      return keyed ? this.entry(item as [unknown, unknown], left) : this.value(item, left);
    });
    return this.json ? `[${body}]` : `${name}(${size}) ${keyed ? this.braces(body) : `[${body}]`}`;
  }

  private read(value: object, { reader }: Type): Contents | undefined {
    try {
      return reader?.(value, (name) => this.rules.key(name).secret);
    } catch {
      return undefined;
    }
  }

  /** `TypeError("message") { code: 1, cause: … }` */
  private error(error: object, type: Type, [name, message]: unknown[], room: number): string {
    const title = this.word(
      this.clip(typeof name === "string" && name !== "Error" ? name : type.name, room),
    );
    const said = this.value(message, room / 2);
    const keys = [
      ...Object.keys(error).filter((key) => !/^(name|message|stack|cause|errors)$/.test(key)),
      ...["cause", "errors"].filter((key) => Object.getOwnPropertyDescriptor(error, key)),
    ];
    const rest = this.properties(error, keys, room - said.length - title.length);
    if (!this.json) return `${title}(${said})${keys.length ? ` ${rest}` : ""}`;
    return `{"name":${title},"message":${said}${keys.length ? "," : ""}${rest.slice(1)}`;
  }

  private entry([name, value]: [unknown, unknown], room: number): string {
    const key = this.value(name, room / 2);
    const secret = typeof name === "string" && this.rules.key(name).secret;
    const shown = this.value(secret ? REDACTED : value, room - key.length);
    return this.json ? `[${key},${shown}]` : `${key} => ${shown}`;
  }

  private properties(object: object, names: string[], room: number): string {
    const property = (index: number, left: number): string => {
      const name = names[index] as string;
      const key = this.rules.key(name);
      const shown = key.secret ? this.masked(key, 0, left) : this.property(object, name, left);
      return (this.json ? key.json : key.property) + shown;
    };
    return this.braces(this.list(names.length, room, property, true));
  }

  private property(object: object, key: PropertyKey, room: number): string {
    const property: Property | undefined = Object.getOwnPropertyDescriptor(object, key);
    return property?.get ? this.word("[getter]") : this.value(property?.value, room);
  }

  private braces(body: string): string {
    return this.json || !body ? `{${body}}` : `{ ${body} }`;
  }

  /** Joins as many items as the limits allow. Below the deepest level they allow none. */
  private list(
    count: number,
    room: number,
    item: (index: number, room: number) => string,
    named = false,
  ): string {
    const most = this.parents.length > this.rules.depth ? 0 : this.rules.items;
    let text = "";
    for (let index = 0; index < count; index++) {
      if (index) text += this.json ? "," : ", ";
      if (index >= most || text.length >= room) return text + this.rest(count - index, named);
      text += item(index, room - text.length);
    }
    return text;
  }

  private rest(count: number, named: boolean): string {
    return this.json && named ? `"…":"${count} more"` : this.word(more(count));
  }
}
