import { nameOf, ownValue, prototypeOf } from "../reflect.js";
import type { Options } from "../types.js";
import { builtIns } from "./kinds/builtins.js";
import { dom } from "./kinds/dom.js";
import { errors } from "./kinds/errors.js";
import { fetchValues } from "./kinds/fetch.js";
import type { ViewContext, ViewReader, View } from "./kinds/kind.js";
import { react } from "./kinds/react.js";
import { SERVER_KINDS } from "./kinds/server.js";
import { valueTypes } from "./kinds/value-types.js";
import { vue } from "./kinds/vue.js";
import { clip, LONGEST_NAME } from "./text.js";

const KINDS = [builtIns, errors, fetchValues, dom, ...SERVER_KINDS, react, valueTypes, vue];

/** What a prototype says about its instances. */
export interface ClassInfo {
  /** Empty for plain objects and arrays. */
  name: string;
  formatter?: (instance: unknown) => unknown;
  /** Its own first, then those of its ancestors. */
  readers: ViewReader[];
  /** The `toJSON` of the kind itself, whose reader shows it better. */
  knownToJSON?: unknown;
}

const NO_CLASS: ClassInfo = { name: "", readers: [] };

export function viewOf(
  value: object,
  { readers }: ClassInfo,
  context: ViewContext,
): View | undefined {
  for (const reader of readers) {
    try {
      return reader(value, context);
    } catch {
      // It only pretends to be of this kind, though it may be of its parent's.
    }
  }
  return undefined;
}

/** Looks at each prototype once. */
export function classCache(
  formatters: Options["formatters"] = [],
): (prototype: unknown) => ClassInfo {
  const types = new WeakMap<object, ClassInfo>();

  function typeOf(prototype: unknown): ClassInfo {
    return prototype ? (types.get(prototype) ?? learn(prototype)) : NO_CLASS;
  }

  function learn(prototype: object): ClassInfo {
    const parent = typeOf(prototypeOf(prototype));
    const name = nameOf(ownValue(prototype, "constructor"));
    const reader = KINDS.map((kind) => kind(prototype, name)).find(Boolean);
    const inherited = name === "Array" ? [] : parent.readers;
    const isPlain = name === "Object" || name === "Array";
    const type = {
      name: isPlain ? "" : clip(name, LONGEST_NAME) || parent.name,
      formatter:
        formatters.find(([owner]) => owner.prototype === prototype)?.[1] ?? parent.formatter,
      readers: reader ? [reader, ...inherited] : inherited,
      knownToJSON: reader ? ownValue(prototype, "toJSON") : parent.knownToJSON,
    };
    types.set(prototype, type);
    return type;
  }

  return typeOf;
}
