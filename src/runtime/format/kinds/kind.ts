import { ownProperty, prototypeOf } from "../../reflect.js";

/** What to show of a value, in place of its own properties. It is masked and cut afterwards. */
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

/** For an object that only pretends to be of the kind, it throws or gives undefined. */
export type ViewReader = (value: object, context: ViewContext) => View | undefined;

/** A family of values. It is asked once about each prototype, and its reader is inherited. */
export type Kind = (prototype: object, className: string) => ViewReader | undefined;

export const hasOwn = (object: object, ...keys: string[]): boolean =>
  keys.every((key) => ownProperty(object, key));

/** The name that the platform gives each of its prototypes. A subclass of the user's has none. */
export function tagOf(prototype: unknown): string {
  const tag = ownProperty(prototype, Symbol.toStringTag);
  return typeof tag?.value === "string" && !tag.enumerable ? tag.value : "";
}

/** Runs the platform's own getter or method, past any that a subclass or the instance has. */
export function ask<Answer = unknown>(value: object, member: string, ...args: unknown[]): Answer {
  for (let owner: unknown = Object.getPrototypeOf(value); owner; owner = prototypeOf(owner)) {
    const property = tagOf(owner) && ownProperty(owner, member);
    if (property) {
      return Reflect.apply((property.get ?? property.value) as () => Answer, value, args);
    }
  }
  throw new TypeError(member);
}

/** The fields that are set. */
export function fieldsOf(all: Record<string, unknown>): { fields: object } {
  const fields: Record<string, unknown> = {};
  for (const name in all) {
    const value = all[name];
    if (value !== undefined && value !== null && value !== "") fields[name] = value;
  }
  return { fields };
}
