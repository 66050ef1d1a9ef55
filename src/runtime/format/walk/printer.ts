// A `Printer` is all that a walk needs besides the value: a notation, the limits, and caches. It is
// made once for each change of the options, and every walk in that notation shares it.
import type { Limits, Options } from "../../types.js";
import { type ClassInfo, classCache } from "./classes.js";
import { type Key, keyCache } from "./keys.js";
import type { ViewContext } from "../kinds/kind.js";
import { createLeaves, type Leaves } from "./leaves.js";
import { type IsSecret, secretNames } from "../masking/secret-names.js";
import { memoizeByName } from "../caches/memoize.js";
import type { Notation } from "./notations.js";

export const DEFAULT_LIMITS: Limits = { depth: 6, items: 100, stringLength: 1000, size: 65536 };

export interface Printer<Out> {
  options: Options;
  notation: Notation<Out>;
  limits: Limits;
  /** Whether each value is held to the budget of a text line: see budget.ts. */
  hasBudget: boolean;
  isSecret: IsSecret | undefined;
  classOf(prototype: unknown): ClassInfo;
  /** The key for an object's property. */
  propertyKey(name: string): Key;
  /** The key for one of an event's `values`. */
  valueKey(name: string): Key;
  leaves: Leaves<Out>;
  context: ViewContext;
}

export function createPrinter<Out>(options: Options, notation: Notation<Out>): Printer<Out> {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const { isText = false } = notation;
  const secrets = secretNames(options);
  const isSecret = secrets && memoizeByName(secrets);
  const leaves = createLeaves(notation, limits.stringLength, isSecret);
  return {
    options,
    notation,
    limits,
    hasBudget: isText && !Object.keys(options.limits ?? {}).length,
    isSecret,
    classOf: classCache(options, isSecret),
    propertyKey: keyCache((name) => notation.label(name, false), isSecret),
    valueKey: keyCache((name) => notation.label(name, true), isSecret, true),
    leaves,
    context: { isText, mostItems: limits.items, cut: leaves.cut },
  };
}
