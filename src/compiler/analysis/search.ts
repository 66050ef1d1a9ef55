// Babel's traversal sets up a path for every node that it passes. These walks read the plain
// nodes, and make paths only for the matches and their ancestors.
import type { NodePath, types as t } from "@babel/core";

type Types = typeof t;
export type Children = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

/** The paths of the children that pass a test. */
export function childrenAt(
  parent: NodePath,
  key: string,
  test: (node: t.Node) => boolean,
): NodePath[] {
  const value = (parent.node as unknown as Children)[key];
  if (!Array.isArray(value)) return value && test(value) ? [parent.get(key) as NodePath] : [];
  if (!value.some((node) => node && test(node))) return [];
  return (parent.get(key) as NodePath[]).filter(({ node }) => node && test(node));
}

/** Every match below the root, in source order. `isClosed` says which nodes not to look into. */
export function findAll<Match extends t.Node>(
  types: Types,
  root: NodePath,
  isMatch: (node: t.Node) => node is Match,
  isClosed?: (node: t.Node) => boolean,
): NodePath<Match>[] {
  const route = new Set<t.Node>();
  const found: NodePath<Match>[] = [];
  const isOnRoute = (node: t.Node): boolean => route.has(node);

  function mark(node: t.Node | null | undefined): boolean {
    if (!node || isClosed?.(node)) return false;
    let leads: boolean = isMatch(node);
    for (const key of types.VISITOR_KEYS[node.type] ?? []) {
      const value = (node as unknown as Children)[key];
      if (Array.isArray(value)) for (const item of value) leads = mark(item) || leads;
      else leads = mark(value) || leads;
    }
    if (leads) route.add(node);
    return leads;
  }
  function collect(path: NodePath): void {
    if (isMatch(path.node)) found.push(path as NodePath<Match>);
    for (const key of types.VISITOR_KEYS[path.node.type] ?? []) {
      childrenAt(path, key, isOnRoute).forEach(collect);
    }
  }
  mark(root.node);
  collect(root);
  return found;
}
