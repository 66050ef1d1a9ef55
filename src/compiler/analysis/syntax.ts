import type { NodePath, types as t } from "@babel/core";

export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type CallLike = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
type Keyed = Member | t.Property | t.Method;

const WRAPPERS = new Set([
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSInstantiationExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
  "TypeCastExpression",
]);

/** `x` in `(x)`, `x!` and `x as T`. */
export function unwrapNode(node: t.Node): t.Node {
  return WRAPPERS.has(node.type) ? unwrapNode((node as t.TSAsExpression).expression) : node;
}

/** A coverage tool turns `x` into `(counter++, x)`, which has no place in the source. */
const isCounted = (path: NodePath): path is NodePath<t.SequenceExpression> =>
  path.isSequenceExpression() && !path.node.loc;

/** Looks down through parentheses, type assertions and coverage counters. */
export function unwrap(path: NodePath): NodePath {
  if (isCounted(path)) return unwrap(path.get("expressions").at(-1) as NodePath);
  return WRAPPERS.has(path.node.type) ? unwrap(child(path, "expression")) : path;
}

/** Looks up through parentheses, type assertions and coverage counters: the inverse of `unwrap`. */
export function wrapped(path: NodePath): NodePath {
  const parent = parentOf(path);
  const wraps = isCounted(parent)
    ? parent.node.expressions.at(-1) === path.node
    : WRAPPERS.has(parent.node.type) && path.key === "expression";
  return wraps ? wrapped(parent) : path;
}

export const child = (path: NodePath, key: string): NodePath => path.get(key) as NodePath;

/** The program is its own parent. */
export const parentOf = (path: NodePath): NodePath => path.parentPath ?? path;

export const isMember = (path: NodePath): path is NodePath<Member> =>
  path.node.type === "MemberExpression" || path.node.type === "OptionalMemberExpression";

export const isCallNode = (node: t.Node): node is CallLike =>
  node.type === "CallExpression" ||
  node.type === "OptionalCallExpression" ||
  node.type === "NewExpression";

export const isCallLike = (path: NodePath): path is NodePath<CallLike> => isCallNode(path.node);

export const isDecorated = (node: t.Node): boolean =>
  "decorators" in node && !!node.decorators?.length;

/** The name in `a.name`, `a["name"]`, `{ name: 1 }` or `#name`, where it is known at compile time. */
export function staticKey(node: Keyed): string | undefined {
  const key = "key" in node ? node.key : node.property;
  if (key.type === "PrivateName") return `#${key.id.name}`;
  if (key.type === "Identifier") return "computed" in node && node.computed ? undefined : key.name;
  return key.type === "StringLiteral" || key.type === "NumericLiteral" ? `${key.value}` : undefined;
}

/** `a.b[c].d` is `a` with the keys "b", undefined and "d". */
export function memberPath(path: NodePath): { root: NodePath; keys: (string | undefined)[] } {
  const inner = unwrap(path);
  if (!isMember(inner)) return { root: inner, keys: [] };
  const { root, keys } = memberPath(child(inner, "object"));
  return { root, keys: [...keys, staticKey(inner.node)] };
}

/** Whether the expression is a function or class that takes its name from where it is put. */
export function isAnonymousDefinition(expression: t.Node): boolean {
  const node = unwrapNode(expression);
  return (
    node.type === "ArrowFunctionExpression" ||
    ((node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id)
  );
}

/** The index of the first statement after the leading imports. */
export const afterImports = (statements: t.Statement[]): number =>
  Math.max(
    statements.findIndex((node) => node.type !== "ImportDeclaration"),
    0,
  );

/** The statement that consists of this expression alone. */
export function statementOf(path: NodePath): NodePath<t.ExpressionStatement> | undefined {
  const parent = parentOf(wrapped(path));
  return parent.isExpressionStatement() ? parent : undefined;
}

/** Whether the expression is assigned to, updated or deleted. */
export function isWritten(expression: NodePath): boolean {
  const path = wrapped(expression);
  const parent = parentOf(path);
  if (path.key === "left") return !parent.isBinary();
  if (parent.isObjectProperty()) return path.key === "value" && parentOf(parent).isObjectPattern();
  return (
    parent.isUpdateExpression() ||
    parent.isArrayPattern() ||
    parent.isRestElement() ||
    parent.isUnaryExpression({ operator: "delete" })
  );
}
