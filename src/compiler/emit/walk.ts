// Walks over one function's own code: not into the functions, fields and static blocks inside it.
import type { types as t } from "@babel/core";
import type { Children } from "../analysis/search.js";

type Types = typeof t;

function ownKeys(types: Types, node: t.Node): readonly string[] {
  const isClassPart = types.isProperty(node) && !types.isObjectProperty(node);
  if (types.isMethod(node) || isClassPart) return ["key", "decorators"];
  return types.isFunction(node) || types.isStaticBlock(node)
    ? []
    : (types.VISITOR_KEYS[node.type] ?? []);
}

/** Replaces each node, children first, with what `rewrite` returns for it. */
export function rewriteOwn(types: Types, node: t.Node, rewrite: (node: t.Node) => t.Node): t.Node {
  const children = node as unknown as Children;
  for (const key of ownKeys(types, node)) {
    const value = children[key];
    if (Array.isArray(value)) {
      children[key] = value.map((item) => item && rewriteOwn(types, item, rewrite));
    } else if (value) children[key] = rewriteOwn(types, value, rewrite);
  }
  return rewrite(node);
}

export function someOwn(
  types: Types,
  node: t.Node | null | undefined,
  test: (node: t.Node) => boolean,
): boolean {
  if (!node) return false;
  const within = (value: Children[string]): boolean =>
    Array.isArray(value) ? value.some(within) : someOwn(types, value, test);
  return (
    test(node) || ownKeys(types, node).some((key) => within((node as unknown as Children)[key]))
  );
}
