// The settings of one notation, derived from the options. It is made once, and each walk reads it.
import type { Limits, Options } from "../types.js";
import { type ClassInfo, classCache } from "./classes.js";
import { byName, type Key, keyCache } from "./keys.js";
import type { ViewContext } from "./kinds/kind.js";
import { createLeaves, type Leaves } from "./leaves.js";
import { type IsSecret, secretNames } from "./masking/secret-names.js";
import type { Notation } from "./notations.js";

export const DEFAULT_LIMITS: Limits = { depth: 6, items: 100, stringLength: 1000, size: 65536 };

export interface Printer<Out> {
  options: Options;
  notation: Notation<Out>;
  limits: Limits;
  /** Whether a value is held to the budget of a text line. */
  hasBudget: boolean;
  isSecret: IsSecret | undefined;
  classOf(prototype: unknown): ClassInfo;
  /** For a property, and for one of an event's own values. */
  propertyKey(name: string): Key;
  valueKey(name: string): Key;
  leaves: Leaves<Out>;
  context: ViewContext;
}

export function createPrinter<Out>(options: Options, notation: Notation<Out>): Printer<Out> {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const { isText = false } = notation;
  const secrets = secretNames(options);
  const isSecret = secrets && byName(secrets);
  const leaves = createLeaves(notation, limits.stringLength, isSecret);
  return {
    options,
    notation,
    limits,
    hasBudget: isText && !Object.keys(options.limits ?? {}).length,
    isSecret,
    classOf: classCache(options.formatters),
    propertyKey: keyCache((name) => notation.label(name, false), isSecret),
    valueKey: keyCache((name) => notation.label(name, true), isSecret),
    leaves,
    context: { isText, mostItems: limits.items, cut: leaves.cut },
  };
}
