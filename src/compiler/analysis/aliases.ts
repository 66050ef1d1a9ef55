// The other names of a variable, so that the runtime can tell a secret that has been renamed.
import type { NodePath, types as t } from "@babel/core";
import type { Aliases } from "../../runtime/format/layouts/event-format.js";
import { boundKeys, parametersOf } from "./parameters.js";
import { childrenAt } from "./search.js";
import { certainBinding } from "./shadows.js";
import { memberPath, staticKey, unwrap } from "./syntax.js";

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

/** Every name and string in an expression or a pattern: `headers["x-key"].value` has three. */
export function namesIn(types: typeof t, code: t.Node | null | undefined): string[] {
  const names: string[] = [];
  types.traverseFast(code, (node) => {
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
  ObjectExpression: ["properties"],
  SpreadElement: ["argument"],
  TemplateLiteral: ["expressions"],
};

/** The members that describe an object, and are no secret even if the object is one, as a lexer's `token.type`. */
const DESCRIPTIVE = /^(length|size|type|kind|name|tag)$/;

/** The runtime masks only a string for such a name, as it does for the result of a function of that name. */
const asCall = (name: string): string => `${name.replace(/\(\)$/, "").replace(/[^\w$]/g, "_")}()`;

/**
 * The names of what an expression's value is made from. The value is that of a plain name, and may only be
 * derived from a name with `()`. So `user.pin ?? getToken(id)` gives "pin", "user()", "getToken()" and "id()".
 */
export function namesInValue(expression: NodePath): string[] {
  const path = unwrap(expression);
  const { node } = path;
  const inPart = (key: string): string[] =>
    childrenAt(unwrap(expression), key, () => true).flatMap(namesInValue);
  if (path.isIdentifier()) return [path.node.name, ...namesOf(path)];
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const key = staticKey(node);
      if (key === undefined || /^\d+$/.test(key)) return inPart("object");
      return DESCRIPTIVE.test(key) ? [key] : [key, ...inPart("object").map(asCall)];
    }
    // `{ password }` is masked by its own key, and `{ pw: password }` is not.
    case "ObjectProperty":
      return inPart("value").filter((name) => name !== staticKey(node));
    case "NewExpression":
      return inPart("arguments");
    // `password.trim()`, `String(password)` and `get("authorization")` may give the secret, as `getPassword()` may.
    case "CallExpression":
    case "OptionalCallExpression": {
      const [first] = node.arguments;
      const key =
        first?.type === "StringLiteral" && /^[\w-]+$/.test(first.value) ? [first.value] : [];
      return [...inPart("callee"), ...inPart("arguments"), ...key].map(asCall);
    }
    default:
      return PASSED_ON[node.type]?.flatMap(inPart) ?? [];
  }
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
