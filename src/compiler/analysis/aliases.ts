// The other names of a variable, so that the runtime can tell a secret that has been renamed.
import type { NodePath, types as t } from "@babel/core";
import type { Aliases } from "../../runtime/format/layouts/event-format.js";
import { boundKeys, parametersOf } from "./parameters.js";
import { childrenAt } from "./search.js";
import { certainBinding } from "./shadows.js";
import { child, isCallLike, isMember, memberPath, staticKey, unwrap } from "./syntax.js";

type Alias = [label: string, names: string[]];

/** `({ password: pw })` gives `{ pw: ["password"] }`, and `set password(v)` gives `{ v: ["password"] }`. */
export function parameterAliases(
  fn: t.Function,
  values: Map<string, unknown>,
): Aliases | undefined {
  return collect(inParameters(fn).filter(([name]) => values.has(name)));
}

/** For each label, the other names of the variable that its expression reads. */
export function expressionAliases(
  expressions: NodePath[],
  labels: (string | null)[],
): Aliases | undefined {
  return collect(
    expressions.flatMap((expression, index): Alias[] => {
      const label = labels[index];
      const { root } = memberPath(expression);
      return label && root.isIdentifier() ? [[label, namesOf(root)]] : [];
    }),
  );
}

/** Every name and string in the target of an assignment: `headers["x-key"].value` has three. */
export function namesInTarget(types: typeof t, target: t.Node): string[] {
  const names: string[] = [];
  types.traverseFast(target, (node) => {
    if (node.type === "Identifier") names.push(node.name);
    if (node.type === "StringLiteral") names.push(node.value);
  });
  return names;
}

/** For each type of expression, the parts whose values its own value may hold. */
const PASSED_ON: Record<string, string[] | undefined> = {
  ArrayExpression: ["elements"],
  AssignmentExpression: ["left", "right"],
  AwaitExpression: ["argument"],
  BinaryExpression: ["left", "right"],
  ConditionalExpression: ["consequent", "alternate"],
  LogicalExpression: ["left", "right"],
  SpreadElement: ["argument"],
  TemplateLiteral: ["expressions"],
};

/**
 * The names of what an expression's value is made from. A name with `()` is that of a function whose result
 * it is: `user.pin ?? getToken(id)` gives "pin", "getToken()" and "id()".
 */
export function namesInValue(expression: NodePath): string[] {
  const path = unwrap(expression);
  if (path.isIdentifier()) return [path.node.name, ...namesOf(path)];
  if (isMember(path)) {
    const key = staticKey(path.node);
    const isElement = key === undefined || /^\d+$/.test(key);
    return isElement ? namesInValue(child(path, "object")) : [key];
  }
  const inParts = (key: string): string[] =>
    childrenAt(unwrap(expression), key, () => true).flatMap(namesInValue);
  if (!isCallLike(path)) return PASSED_ON[unwrap(expression).node.type]?.flatMap(inParts) ?? [];
  // `password.trim()` and `String(password)` may give the secret, as `getPassword()` may.
  const callee = unwrap(child(path, "callee"));
  const receiver = isMember(callee) ? namesInValue(child(callee, "object")) : [];
  return [...inParts("callee"), ...receiver, ...inParts("arguments")].map((name) =>
    name.replace(/(\(\))?$/, "()"),
  );
}

function namesOf(variable: NodePath<t.Identifier>): string[] {
  const { name } = variable.node;
  const binding = certainBinding(variable, name);
  if (!binding) return [];
  const { node } = binding.kind === "param" ? binding.scope.path : binding.path;
  const bound =
    binding.kind === "param"
      ? inParameters(node as t.Function)
      : boundKeys(node.type === "CatchClause" ? node.param : (node as t.VariableDeclarator).id);
  return bound.find(([local]) => local === name)?.[1] ?? [];
}

function inParameters(fn: t.Function): Alias[] {
  const property = "kind" in fn && fn.kind === "set" ? staticKey(fn) : undefined;
  const keys = property === undefined ? [] : [property.replace(/^#/, "")];
  return parametersOf(fn).flatMap((parameter) => boundKeys(parameter, keys));
}

function collect(aliases: Alias[]): Aliases | undefined {
  const known = aliases.filter(([, names]) => names.length);
  return known.length ? Object.fromEntries(known) : undefined;
}
