import { nameOf, ownValue, prototypeOf } from "../reflect.js";
import type { Options } from "../types.js";
import { builtIns } from "./kinds/builtins.js";
import { dom } from "./kinds/dom.js";
import { errors } from "./kinds/errors.js";
import { fetchValues } from "./kinds/fetch.js";
import type { Context, Reader, View } from "./kinds/kind.js";
import { react } from "./kinds/react.js";
import { SERVER_KINDS } from "./kinds/server.js";
import { valueTypes } from "./kinds/value-types.js";
import { vue } from "./kinds/vue.js";
import { clip, LONGEST_NAME } from "./text.js";

const KINDS = [builtIns, errors, fetchValues, dom, ...SERVER_KINDS, react, valueTypes, vue];

/** What a prototype says about its instances. */
export interface Type {
  /** Empty for plain objects and arrays. */
  name: string;
  formatter?: (instance: unknown) => unknown;
  /** Its own first, then those of its ancestors. */
  readers: Reader[];
  /** The `toJSON` of the kind itself, whose reader shows it better. */
  knownToJSON?: unknown;
}

const NO_TYPE: Type = { name: "", readers: [] };

export function viewOf(value: object, { readers }: Type, context: Context): View | undefined {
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
export function typeCache(formatters: Options["formatters"] = []): (prototype: unknown) => Type {
  const types = new WeakMap<object, Type>();

  function typeOf(prototype: unknown): Type {
    return prototype ? (types.get(prototype) ?? learn(prototype)) : NO_TYPE;
  }

  function learn(prototype: object): Type {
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
