import { ownProperty, prototypeOf } from "../../reflect.js";

/** What to show of a value, in place of its own properties. The walk masks and cuts the view. */
export type View =
  | { word: string }
  | { value: unknown }
  | { fields: object; title?: string }
  | { items: Iterator<unknown>; size: number; isKeyed: boolean }
  | { errorName: unknown; message: unknown; names: string[] };

export interface ViewContext {
  isText: boolean;
  mostItems: number;
  /** Masks a text and cuts it, for a view that quotes it within a word. */
  cut(text: string, length: number): string;
}

/** Gives the view of `value`. If `value` only looks like the kind, a reader throws or gives undefined. */
export type ViewReader = (value: object, context: ViewContext) => View | undefined;

/** A family of values. Gives the reader for a prototype of that family, which its subclasses inherit. */
export type Kind = (prototype: object, className: string) => ViewReader | undefined;

export const hasOwn = (object: object, ...keys: string[]): boolean =>
  keys.every((key) => ownProperty(object, key));

/** A prototype's own `Symbol.toStringTag`. The platform's prototypes have one, and a user's subclass has not. */
export function tagOf(prototype: unknown): string {
  const tag = ownProperty(prototype, Symbol.toStringTag);
  return typeof tag?.value === "string" && !tag.enumerable ? tag.value : "";
}

/** Runs the platform's own getter or method `member`, and skips any override of a subclass or the instance. */
export function ask<Answer = unknown>(value: object, member: string, ...args: unknown[]): Answer {
  for (let owner: unknown = Object.getPrototypeOf(value); owner; owner = prototypeOf(owner)) {
    const property = tagOf(owner) && ownProperty(owner, member);
    if (property) {
      return Reflect.apply((property.get ?? property.value) as () => Answer, value, args);
    }
  }
  throw new TypeError(member);
}

/** A view of those fields of `all` that are not `undefined`, `null` or empty. */
export function fieldsOf(all: Record<string, unknown>): { fields: object } {
  const fields: Record<string, unknown> = {};
  for (const name in all) {
    const value = all[name];
    if (value !== undefined && value !== null && value !== "") fields[name] = value;
  }
  return { fields };
}
