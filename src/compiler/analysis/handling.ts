// Where the program is seen to handle a promise.
import type { NodePath } from "@babel/core";
import { ownerOf } from "./functions.js";
import { child, memberPath, parentOf, staticKey, wrapped } from "./syntax.js";

/** The outermost expression that has the value of `expression` whenever that value is a promise. */
function destinationOf(expression: NodePath): NodePath {
  const value = wrapped(expression);
  const parent = parentOf(value);
  const passesOn =
    (parent.isConditionalExpression() && value.key !== "test") ||
    (parent.isLogicalExpression() && (value.key === "right" || parent.node.operator !== "&&")) ||
    (parent.isSequenceExpression() && parent.node.expressions.at(-1) === value.node);
  return passesOn ? destinationOf(parent) : value;
}

/** Whether the value is awaited, or is sure to become an async function's result. */
export function isResolved(expression: NodePath): boolean {
  const value = destinationOf(expression);
  if (parentOf(value).isAwaitExpression()) return true;
  const { owner } = ownerOf(value);
  if (!owner.isFunction({ async: true })) return false;
  if (owner.node.body === value.node) return true;
  return (
    parentOf(value).isReturnStatement() && value.find((at) => at === owner || mayUndo(at)) === owner
  );
}

/** Whether `path` runs code after a `return` within it, which could throw or return another value. */
function mayUndo(path: NodePath): boolean {
  if (path.isTryStatement()) return !!path.node.finalizer;
  if (!path.isBlockStatement()) return path.isForOfStatement();
  return path.node.body.some(
    (node) => node.type === "VariableDeclaration" && node.kind.endsWith("using"),
  );
}

/** `promise.then(…, handler)` */
export interface Chaining {
  promise: NodePath;
  handler: NodePath;
}

/** The `.then`, `.catch` or `.finally` that is called on the result of `call`, if any. */
export function chainingOf(call: NodePath): Chaining | undefined {
  const promise = destinationOf(call);
  const member = parentOf(promise);
  // Within `a?.b().then(c)`, the promise cannot be put in a variable without ending the chain.
  const isMember =
    member.isMemberExpression() || member.isOptionalMemberExpression({ optional: true });
  if (!isMember || promise.key !== "object" || member.key !== "callee") return undefined;
  if (!/^(then|catch|finally)$/.test(staticKey(member.node) ?? "")) return undefined;
  const handler = (parentOf(member).get("arguments") as NodePath[]).at(-1);
  const isCalled = !parentOf(member).isNewExpression();
  return isCalled && handler?.isExpression() ? { promise, handler } : undefined;
}

/** The argument of `path`, if that is a call of `Promise.all`, `allSettled`, `race` or `any`. */
export function gatheredBy(path: NodePath): NodePath | undefined {
  if (!path.isCallExpression()) return undefined;
  const { root, keys } = memberPath(child(path, "callee"));
  const isPromise = root.isIdentifier({ name: "Promise" }) && !root.scope.getBinding("Promise");
  if (!isPromise || !/^(all|allSettled|race|any)$/.test(keys.join("."))) return undefined;
  const [argument, extra] = path.get("arguments");
  return !extra && argument?.isExpression() && !argument.isIdentifier() ? argument : undefined;
}
