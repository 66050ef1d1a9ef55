import { isElementProxy, isProxy } from "../host/node.js";
import { toRaw } from "./kinds/vue.js";

/**
 * The object to read for this one, or undefined for a proxy whose traps must not run. A host that
 * cannot tell a proxy from an object has no such choice.
 */
export function readable(value: object, mayRunTraps: boolean): object | undefined {
  if (!isProxy) return toRaw(value);
  if (!isProxy(value) || isElementProxy(value)) return value;
  return mayRunTraps ? toRaw(value) : undefined;
}
