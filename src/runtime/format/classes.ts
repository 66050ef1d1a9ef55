import { nameOf, ownValue, prototypeOf } from "../reflect.js";
import type { Options } from "../types.js";
import { READERS, type Reader } from "./kinds/builtins.js";
import { clip, LONGEST_NAME } from "./text.js";

/** What a prototype says about its instances. */
export interface Type {
  /** Empty for plain objects and arrays. */
  name: string;
  formatter?: (instance: unknown) => unknown;
  reader?: Reader;
}

/** Looks at each prototype once. */
export function typeCache(formatters: Options["formatters"] = []): (prototype: unknown) => Type {
  const types = new WeakMap<object, Type>();

  return function typeOf(prototype): Type {
    if (!prototype) return { name: "" };
    let type = types.get(prototype);
    if (type) return type;
    const parent = typeOf(prototypeOf(prototype));
    const name = nameOf(ownValue(prototype, "constructor"));
    type = {
      name: name === "Object" || name === "Array" ? "" : clip(name, LONGEST_NAME) || parent.name,
      formatter:
        formatters.find(([owner]) => owner.prototype === prototype)?.[1] ?? parent.formatter,
      reader: READERS[name] ?? parent.reader,
    };
    types.set(prototype, type);
    return type;
  };
}
