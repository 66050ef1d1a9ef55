// What a TypeScript compiler will add to a constructor, once the macros have run.
import type { NodePath, types as t } from "@babel/core";
import { type FunctionPath, holderOf, isConstructor } from "./functions.js";
import { isDecorated, unwrapNode } from "./syntax.js";
import { leavesTypes } from "./toolchain.js";

type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

export function isSuperStatement(node: t.Node): boolean {
  const call = node.type === "ExpressionStatement" && unwrapNode(node.expression);
  return !!call && call.type === "CallExpression" && call.callee.type === "Super";
}

export const parameterProperties = (fn: t.Function): t.TSParameterProperty[] =>
  (fn.params as t.Node[]).filter((node) => node.type === "TSParameterProperty");

const instanceFields = (fn: NodePath): Field[] =>
  (holderOf(fn).node as t.Class).body.body.filter(
    (node): node is Field => node.type.endsWith("Property") && !(node as Field).static,
  );

/** The fields that become assignments without `useDefineForClassFields`. */
export const assignedFields = (fn: NodePath): t.ClassProperty[] =>
  instanceFields(fn).filter(
    (node): node is t.ClassProperty => node.type === "ClassProperty" && !!node.value,
  );

/**
 * Whether another compiler may yet put assignments to `this` after `super()`. Oxc finds `super()` only
 * as a statement of the body itself. Otherwise it puts the assignments first, where there is no `this`.
 * Seen in oxc-transform 0.158: https://github.com/oxc-project/oxc/issues/25051
 */
export function awaitsAssignments(fn: FunctionPath): boolean {
  return (
    isConstructor(fn) &&
    leavesTypes(fn) &&
    (fn.node.body as t.BlockStatement).body.some(isSuperStatement) &&
    (parameterProperties(fn.node).length > 0 || assignedFields(fn).length > 0)
  );
}

/** Whether no field's initialiser or decorator runs code, so that the program cannot tell when fields are assigned. */
export function hasPlainAssignments(fn: FunctionPath): boolean {
  return (
    !parameterProperties(fn.node).some(
      (node) => isDecorated(node) || isDecorated(node.parameter),
    ) &&
    instanceFields(fn).every(
      (field) =>
        !isDecorated(field) &&
        !("computed" in field && field.computed) &&
        (!field.value || isConstant(field.value)),
    )
  );
}

function isConstant(expression: t.Node): boolean {
  const node = unwrapNode(expression);
  if (node.type === "ArrayExpression") return !node.elements.length;
  if (node.type === "ObjectExpression") return !node.properties.length;
  if (node.type === "UnaryExpression") return isConstant(node.argument);
  return /^(String|Numeric|BigInt|Boolean|Null)Literal$/.test(node.type);
}
