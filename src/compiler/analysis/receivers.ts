// Whether the option `this: true` has a `this` to report.
import type { NodePath, types as t } from "@babel/core";
import { isSuperStatement } from "./constructors.js";
import {
  type FunctionPath,
  holderOf,
  isConstructor,
  isField,
  reads,
  thisOwnerOf,
} from "./functions.js";
import { child, memberPath, parentOf, wrapped } from "./syntax.js";

/** Whether `this` is a receiver, and can be read, at `place`. Without a place, on entry. */
export function hasReceiver(fn: FunctionPath, place?: NodePath): boolean {
  const owner = fn.isArrowFunctionExpression() ? thisOwnerOf(fn) : fn;
  if (isConstructor(owner)) {
    const reader = place ?? (owner === fn ? undefined : fn);
    return !!reader && isConstructed(owner as NodePath<t.ClassMethod>, reader);
  }
  if (owner.isMethod() || isField(owner)) return true;
  return owner.isFunction() && (isPutOnObject(owner) || reads(owner, "this"));
}

/** An arrow that is not a field only borrows the receiver of the function around it. */
export const borrowsReceiver = (fn: FunctionPath): boolean =>
  fn.isArrowFunctionExpression() && !isField(parentOf(wrapped(fn)));

export const hasOwnReceiver = (fn: FunctionPath): boolean =>
  !borrowsReceiver(fn) && hasReceiver(fn);

/** `{ m: function () {} }`, `Db.prototype.m = function () {}`, `function (this: Db) {}` */
function isPutOnObject(fn: FunctionPath): boolean {
  const [first] = fn.node.params;
  if (first?.type === "Identifier" && first.name === "this") return true;
  const parent = parentOf(wrapped(fn));
  if (parent.isProperty()) return true;
  return (
    parent.isAssignmentExpression() && memberPath(child(parent, "left")).keys.includes("prototype")
  );
}

function isConstructed(constructor: NodePath<t.ClassMethod>, place: NodePath): boolean {
  if (!(holderOf(constructor).node as t.Class).superClass) return true;
  const { body } = constructor.node;
  const statement = place.find(({ parent }) => parent === body);
  return !!statement && body.body.slice(0, statement.key as number).some(isSuperStatement);
}
