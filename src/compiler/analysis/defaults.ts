// Questions about a CURRENT_LOCATION(): what is read of it, and whose default value it is.
import type { NodePath, types as t } from "@babel/core";
import { type FunctionPath, ownerOf } from "./functions.js";
import { parametersOf } from "./parameters.js";
import { type Location, UNKNOWN } from "./positions.js";
import { isMember, isWritten, parentOf, staticKey, wrapped } from "./syntax.js";

/** `CURRENT_LOCATION()`, or one field of it, as in `CURRENT_LOCATION().line`. */
export interface LocationRead {
  call: NodePath;
  expression: NodePath;
  field: keyof Location | undefined;
}

export function locationRead(call: NodePath): LocationRead {
  const object = wrapped(call);
  const member = parentOf(object);
  const key = isMember(member) && object.key === "object" ? staticKey(member.node) : undefined;
  return key && Object.hasOwn(UNKNOWN, key) && !isWritten(member)
    ? { call, expression: member, field: key as keyof Location }
    : { call, expression: call, field: undefined };
}

/** The function that has `path` anywhere within a parameter's default value, if there is one. */
export function defaultedFunction(path: NodePath): FunctionPath | undefined {
  const { owner, part } = ownerOf(path);
  if (!owner.isFunction() || part.listKey !== "params") return undefined;
  const isDefault = (at: NodePath): boolean =>
    at.key === "right" && parentOf(at).isAssignmentPattern();
  return path.find((at) => at === part || isDefault(at)) === part ? undefined : owner;
}

/** The index of the parameter whose whole default value is `expression`, or -1. */
export function argumentIndex(fn: t.Function, expression: NodePath): number {
  const value = wrapped(expression);
  return value.key === "right" ? parametersOf(fn).indexOf(value.parent) : -1;
}

/** `undefined` or `void 0`. */
export function isUndefined(path: NodePath): boolean {
  if (path.isUnaryExpression({ operator: "void" })) return path.get("argument").isNumericLiteral();
  return path.isIdentifier({ name: "undefined" }) && !path.scope.getBinding("undefined");
}
