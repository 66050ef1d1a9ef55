// Reads the built-in classes through the engine's own methods, which work on values from any realm
// and which a subclass cannot override. They throw for an object that only has the class's name.
import { describe } from "../reflect.js";

/** What an object holds: one word, a primitive, an error's heading, or a collection. */
export type Contents =
  | { word: string }
  | { primitive: unknown }
  | { error: [name: unknown, message: unknown] }
  | { items: Iterator<unknown>; size: number; keyed: boolean };

export type Reader = (value: object, isSecret: (name: string) => boolean) => Contents;

export const REDACTED = "[redacted]";

/** Runs a getter or a method of a global class on the value. */
function native(type: string, member: string, value: object): unknown {
  const classes = globalThis as unknown as Record<string, { prototype: unknown }>;
  const property = describe(classes[type]?.prototype, member);
  return ((property?.get ?? property?.value) as () => unknown).call(value);
}

function collection(type: string, sizeMember?: string, keyed = true): Reader {
  return (value) => {
    const iterate = (): IterableIterator<unknown> =>
      native(type, keyed ? "entries" : "values", value) as IterableIterator<unknown>;
    const size = sizeMember ? (native(type, sizeMember, value) as number) : [...iterate()].length;
    return { items: iterate(), size, keyed };
  };
}

const boxed =
  (type: string): Reader =>
  (value) => ({ primitive: native(type, "valueOf", value) });

const FLAGS = {
  g: "global",
  i: "ignoreCase",
  m: "multiline",
  s: "dotAll",
  u: "unicode",
  y: "sticky",
};

export const READERS = new Map<string, Reader>(
  Object.entries<Reader>({
    Map: collection("Map", "size"),
    Set: collection("Set", "size", false),
    TypedArray: collection("Uint8Array", "length", false),
    Headers: collection("Headers"),
    URLSearchParams: collection("URLSearchParams"),
    String: boxed("String"),
    Number: boxed("Number"),
    Boolean: boxed("Boolean"),
    Date: (value) => ({
      word: new Date(native("Date", "getTime", value) as number).toJSON() ?? "Invalid Date",
    }),
    RegExp: (value) => {
      const flags = Object.entries(FLAGS).map(([flag, name]) =>
        native("RegExp", name, value) ? flag : "",
      );
      return { word: `/${native("RegExp", "source", value) as string}/${flags.join("")}` };
    },
    URL: (value, isSecret) => ({
      word: (native("URL", "href", value) as string)
        .replace(/^([^/]*\/\/[^/:@]*:)[^/@]+@/, (whole, start: string) =>
          isSecret("password") ? `${start}${REDACTED}@` : whole,
        )
        .replace(/([?&#]([^?&#=]*)=)[^&#]*/g, (whole, start: string, name: string) =>
          isSecret(name) ? start + REDACTED : whole,
        ),
    }),
    // The stack stays unread: V8 formats it on first use, and that runs the program's code.
    Error: (value) => ({
      error: [describe(value, "name")?.value, describe(value, "message")?.value],
    }),
    DOMException: (value) => ({
      error: [native("DOMException", "name", value), native("DOMException", "message", value)],
    }),
  }),
);
