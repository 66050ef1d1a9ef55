import type { NodePath, types as t } from "@babel/core";
import { misuse } from "./misuse.js";
import { type FunctionPath, ownerOf } from "./functions.js";
import { isBehindEnum } from "./shadows.js";
import { staticKey } from "./syntax.js";
import type { Use } from "./uses.js";

/** The function in whose body the macro stands. */
export function functionOf({ macro, call }: Use): FunctionPath {
  const { owner, part } = ownerOf(call);
  if (!owner.isFunction()) {
    throw misuse(
      call,
      `${macro}() is outside a function: the top level, a class field and a static block have ` +
        `no parameters. Move it into a function's body.`,
    );
  }
  if (part.key === "body") return owner;
  throw misuse(
    call,
    `${macro}() is in a parameter list, where later parameters are not set yet. ` +
      `Move it into the function's body.`,
  );
}

/** The parameters that take arguments, so not TypeScript's `this`. */
export function parametersOf(fn: t.Function): t.Node[] {
  return fn.params
    .filter((node) => node.type !== "Identifier" || node.name !== "this")
    .map((node) => (node.type === "TSParameterProperty" ? node.parameter : node));
}

export const parameterNames = (fn: t.Function): string[] => parametersOf(fn).flatMap(boundNames);

/** The names that a pattern binds, in source order. */
export const boundNames = (node: t.Node | null): string[] => boundKeys(node).map(([name]) => name);

/** Each name that a pattern binds, with the keys that lead to it: `{ a: { b: c } }` gives `["c", ["a", "b"]]`. */
export function boundKeys(
  node: t.Node | null | undefined,
  keys: string[] = [],
): [name: string, keys: string[]][] {
  switch (node?.type) {
    case "Identifier":
      return [[node.name, [...new Set(keys)].filter((key) => key !== node.name)]];
    case "AssignmentPattern":
      return boundKeys(node.left, keys);
    case "RestElement":
      return boundKeys(node.argument, keys);
    case "ArrayPattern":
      return node.elements.flatMap((element) => boundKeys(element, keys));
    case "ObjectPattern":
      return node.properties.flatMap((property) => boundKeys(property, keys));
    case "ObjectProperty":
      return boundKeys(node.value, keys.concat(staticKey(node) ?? []));
    default:
      return [];
  }
}

/** Whether a block between `fn` and `place` declares `name` again. */
export function isShadowed(name: string, place: NodePath, fn: FunctionPath): boolean {
  for (let { scope } = place; scope && scope.block !== fn.node; scope = scope.parent) {
    // Babel puts a computed key in its method's scope. The language does not.
    if (!scope.path.isMethod() && scope.hasOwnBinding(name)) return true;
  }
  return isBehindEnum(name, place, fn.node.body);
}
