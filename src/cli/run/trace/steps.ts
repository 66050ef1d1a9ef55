// For `--steps`: pairs each step of a compiled function with the step of the source that it comes from.
// A compiler may split, join or invert statements, so a step is kept only if both have the same shape.
import type { types as t } from "@babel/core";
import * as types from "@babel/types";
import type { FunctionPath } from "../../../compiler/analysis/functions.js";
import { findSteps, type Step, type StepValue } from "../../../compiler/analysis/steps.js";
import { staticKey, unwrapNode } from "../../../compiler/analysis/syntax.js";
import type { PlaceFinder, StatementPlace } from "../../../compiler/emit/lines.js";
import type { PlacedStep } from "../../../compiler/emit/steps.js";
import { compare, type Mappings, startOf } from "./mappings.js";
import { placeAt } from "./statements.js";

const keyOf = (place: StatementPlace | undefined): string => `${place?.line}:${place?.column}`;

export function pairSteps(
  compiled: FunctionPath,
  original: FunctionPath,
  placeOf: PlaceFinder,
  mappings: Mappings,
): PlacedStep[] {
  // The events then name the compiled file, so its own text and places are the right ones.
  if (mappings.leavesPackage) {
    return findSteps(types, compiled).map((step) => ({
      ...step,
      place: placeAt(startOf(step.anchor)),
    }));
  }
  const unpaired = new Map<string, Step[]>();
  for (const step of findSteps(types, original)) {
    const key = keyOf(placeAt(startOf(step.statement)));
    unpaired.set(key, [...(unpaired.get(key) ?? []), step]);
  }
  return findSteps(types, compiled).flatMap((step) => {
    const candidates = unpaired.get(keyOf(placeOf(step.statement))) ?? [];
    for (const [index, source] of candidates.entries()) {
      const values = pairValues(step, source, mappings);
      if (!values.length) continue;
      // A compiler may split a declaration or a pattern, and then each part has some of its variables.
      if (source.values.length === 1) candidates.splice(index, 1);
      return { ...source, node: step.node, values, place: placeAt(startOf(source.anchor)) };
    }
    return [];
  });
}

/** For an old target, the variable of a `for…of` becomes a declaration in the loop's body. */
const isBinding = ({ node }: Step): boolean =>
  types.isVariableDeclaration(node) || types.isForXStatement(node);

/** The values of `source` that `step` has too, each with the variable of the compiled code. */
function pairValues(step: Step, source: Step, mappings: Mappings): StepValue[] {
  const isSameKind = isBinding(source) ? isBinding(step) : step.node.type === source.node.type;
  if (!isSameKind) return [];
  if (source.keyword) {
    const [own, written] = [step, source].map(({ values }) => values[0]?.written as t.Node);
    return isSameCondition(own as t.Node, written as t.Node) ? source.values : [];
  }
  // A variable whose name starts with `_` may be the compiler's own, whatever the map says.
  const isMapped = (own: StepValue, { written }: StepValue): boolean =>
    own.written.type === written.type &&
    /^[^_]/.test(own.variable ?? "") &&
    mappings.at(startOf(own.written)).some((position) => !compare(position, startOf(written)));
  const unmapped = step.values.filter(
    (own) => !source.values.some((value) => isMapped(own, value)),
  );
  return source.values.flatMap((value) => {
    const own =
      step.values.find((other) => isMapped(other, value)) ??
      unmapped.find(({ written }) => lastName(written) === lastName(value.written));
    return own ? { ...value, variable: own.variable } : [];
  });
}

/** `count` for `this.count` and `exports.count`, and for a variable that a compiler has renamed to `_count` or `count_1`. */
function lastName(target: t.Node): string {
  const node = unwrapNode(target);
  if (node.type === "Identifier") return node.name.replace(/^_(?=\w{2})|_\d+$/g, "");
  return (types.isMemberExpression(node) && staticKey(node)) || `<${node.type}>`;
}

const isNullish = (node: t.Node): boolean =>
  node.type.startsWith("Optional") || types.isLogicalExpression(node, { operator: "??" });

const hasOperator = (node: t.Node): node is t.Binary | t.UnaryExpression =>
  types.isBinary(node) || types.isUnaryExpression(node, { operator: "!" });

/** Whether both have the same operators, down to those of their comparisons. A minifier may have inverted one. */
function isSameCondition(compiled: t.Node, source: t.Node): boolean {
  const [own, written] = [unwrapNode(compiled), unwrapNode(source)];
  // For an old target, `a?.b` and `a ?? b` become a conditional or a chain of `&&`.
  const isLowered =
    types.isConditionalExpression(own) || types.isLogicalExpression(own, { operator: "&&" });
  if (isNullish(written) && isLowered) return true;
  if (!hasOperator(own) || !hasOperator(written)) return hasOperator(own) === hasOperator(written);
  if (own.operator !== written.operator) return false;
  if (types.isUnaryExpression(own) && types.isUnaryExpression(written)) {
    return isSameCondition(own.argument, written.argument);
  }
  if (!types.isLogicalExpression(own) || !types.isLogicalExpression(written)) return true;
  return isSameCondition(own.left, written.left) && isSameCondition(own.right, written.right);
}
