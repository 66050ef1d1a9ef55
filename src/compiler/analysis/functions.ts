import type { NodePath, types as t } from "@babel/core";
import { child, parentOf } from "./syntax.js";

export type FunctionPath = NodePath<t.Function>;

/** What runs a piece of code, and the part of it (`body`, a parameter, …) that holds the code. */
export interface Owner {
  /** A function, a class field, a static block, or the program. */
  owner: NodePath;
  part: NodePath;
}

export const isField = (path: NodePath): path is NodePath<t.ClassProperty> =>
  /^Class(Private|Accessor)?Property$/.test(path.node.type);

/** A member's computed key and its decorators belong to the code around the member. */
export function ownerOf(path: NodePath): Owner {
  const owner = parentOf(path);
  const isOutside = path.key === "key" || path.listKey === "decorators";
  const owns = owner.isFunction() || owner.isStaticBlock() || isField(owner);
  return (owns && !isOutside) || !owner.parentPath ? { owner, part: path } : ownerOf(owner);
}

/** The owner of `this` and `arguments`, which arrows take from around them. */
export function thisOwnerOf(path: NodePath): NodePath {
  const { owner } = ownerOf(path);
  return owner.isArrowFunctionExpression() ? thisOwnerOf(owner) : owner;
}

/** The nearest function, in its body or parameters, past any class in between. */
export function enclosingFunction(path: NodePath): FunctionPath | undefined {
  const { owner } = ownerOf(path);
  if (owner.isFunction()) return owner;
  return owner.parentPath ? enclosingFunction(owner) : undefined;
}

export const isConstructor = (path: NodePath): boolean =>
  path.isClassMethod({ kind: "constructor" });

/** The node that locates a function under `TRACE_ALL_FUNCTIONS`: its name, or else its start. */
export function nameOrStart(fn: FunctionPath): NodePath {
  return [child(fn, "id"), child(fn, "key")].find(({ node }) => node) ?? fn;
}

/** The class or object literal of a method or property. */
export function holderOf(member: NodePath): NodePath {
  const parent = parentOf(member);
  return parent.isClassBody() ? parentOf(parent) : parent;
}

/** Whether the function reads its own `this` or its own `arguments`. */
export function reads(fn: FunctionPath, what: "this" | "arguments"): boolean {
  let found = false;
  const check = (path: NodePath): void => {
    found ||= thisOwnerOf(path).node === fn.node;
  };
  fn.traverse(
    what === "this"
      ? { ThisExpression: check }
      : { Identifier: (path) => void (path.isReferencedIdentifier({ name: what }) && check(path)) },
  );
  return found;
}
