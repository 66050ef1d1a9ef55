// Reads the built-in classes through the engine's own methods, which work on values from any realm
// and which a subclass cannot override. They throw for an object that only has the class's name.
import { describe } from "../../reflect.js";
import { REDACTED } from "../secrets.js";

/** The ways in which a built-in can be shown. */
export interface Shapes {
  word(text: string): string;
  value(primitive: unknown): string;
  error(name: unknown, message: unknown): string;
  collection(items: Iterator<unknown>, size: number, keyed: boolean): string;
}

export type Reader = (value: object, show: Shapes, isSecret: (name: string) => boolean) => string;

type Class = { prototype: unknown };

/** A class's getter or method as it is now, whatever the program puts there later. */
function native<Result>(type: Class, member: string): (value: object) => Result {
  const property = describe(type.prototype, member);
  return (value) => ((property?.get ?? property?.value) as () => Result).call(value);
}

function collection(type: Class, keyed: boolean, sizeMember?: string): Reader {
  const iterate = native<IterableIterator<unknown>>(type, keyed ? "entries" : "values");
  const size = sizeMember && native<number>(type, sizeMember);
  return (value, show) =>
    show.collection(iterate(value), size ? size(value) : [...iterate(value)].length, keyed);
}

function boxed(type: Class): Reader {
  const unbox = native(type, "valueOf");
  return (value, show) => show.value(unbox(value));
}

const timeOf = native<number>(Date, "getTime");

/** By class name. The web's classes are looked up late: a host may lack them, or load them slowly. */
export const READERS: Record<string, Reader | undefined> = {
  __proto__: null as never,
  Map: collection(Map, true, "size"),
  Set: collection(Set, false, "size"),
  TypedArray: collection(Uint8Array, false, "length"),
  Headers: (...args) => collection(Headers, true)(...args),
  URLSearchParams: (...args) => collection(URLSearchParams, true)(...args),
  String: boxed(String),
  Number: boxed(Number),
  Boolean: boxed(Boolean),
  Date: (value, show) => show.word(new Date(timeOf(value)).toJSON() ?? "Invalid Date"),
  RegExp(value, show) {
    const source = native<string>(RegExp, "source")(value);
    // The copy takes the original's flags from the engine, and reads only this one property of it.
    return show.word(
      `${new RegExp(describe(value, Symbol.match)?.get ? source : (value as RegExp))}`,
    );
  },
  URL(value, show, isSecret) {
    const mask = (whole: string, start: string, name: string): string =>
      isSecret(unescape(name)) ? start + REDACTED : whole;
    const href = native<string>(URL, "href")(value);
    return show.word(
      href
        .replace(/^([^/]*\/\/[^/:@]*:)[^/@]+(?=@)/, (all, start) => mask(all, start, "password"))
        .replace(/([?&#]([^?&#=]*)=)[^&#]*/g, mask),
    );
  },
  // The stack stays unread: V8 formats it on first use, and that runs the program's code.
  Error: (value, show) =>
    show.error(describe(value, "name")?.value, describe(value, "message")?.value),
  DOMException: (value, show) =>
    show.error(native(DOMException, "name")(value), native(DOMException, "message")(value)),
};
