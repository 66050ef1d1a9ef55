// Finds a function's steps: the assignments and the conditions that the option `steps` reports.
import type { NodePath, types as t } from "@babel/core";
import { namesIn, namesInValue } from "./aliases.js";
import { type FunctionPath, ownerOf } from "./functions.js";
import { boundKeys } from "./parameters.js";
import { findAll } from "./search.js";
import { codeText } from "./source.js";
import { child, parentOf, unwrap, wrapped } from "./syntax.js";

export interface Step {
  /** A declaration, an assignment, an update, a `for…of` or `for…in`, or the statement that has the condition. */
  node: t.Node;
  /** What the option `lines` gives a place: the step's statement, or a loop's test or update. */
  statement: t.Node;
  /** What the step is located at. That is `statement`, unless a comma joins several steps. */
  anchor: t.Node;
  /** For a condition or a `switch`: its keyword, which is the event's message. */
  keyword?: "if" | "while" | "for" | "switch" | undefined;
  values: StepValue[];
}

export interface StepValue {
  /** The variable, the target or the condition. */
  written: t.Node;
  label: string;
  /** A variable that has the value after the step. With none, the value is that of the step's expression. */
  variable: string | undefined;
  /** The names that the value is known by, in case one of them is a secret's: see `Aliases`. */
  names: string[];
  /** Every name in the target and in the expression that gives the value, for the options `redact` and `skip`. */
  mentions: string[];
}

type Origin = Pick<StepValue, "names" | "mentions">;

const STEP_NODE =
  /^(VariableDeclaration|(Assignment|Update)Expression|(If|Switch|While|DoWhile|For|ForIn|ForOf)Statement)$/;

/** In source order. A `with` statement has no steps, since a variable in it may be a getter. */
export function findSteps(types: typeof t, fn: FunctionPath): Step[] {
  if (fn.findParent((path) => path.isWithStatement())) return [];
  const isMatch = (node: t.Node): node is t.Node => STEP_NODE.test(node.type) && !!node.loc;
  const isClosed = (node: t.Node): boolean =>
    node !== fn.node &&
    (types.isFunction(node) || types.isClassBody(node) || types.isWithStatement(node));
  return findAll(types, fn, isMatch, isClosed)
    .flatMap((path) => stepAt(types, path) ?? [])
    .filter(({ values }) => values.length);
}

/** The expressions that `fn` returns. */
export function returnedBy(types: typeof t, fn: FunctionPath): t.Node[] {
  return findAll(types, fn, types.isReturnStatement)
    .filter((path) => path.node.argument && ownerOf(path).owner.node === fn.node)
    .map((path) => unwrap(child(path, "argument")).node);
}

const originOf = (types: typeof t, source: NodePath): Origin => ({
  names: namesInValue(source),
  mentions: namesIn(types, source.node),
});

const NO_ORIGIN: Origin = { names: [], mentions: [] };

function stepAt(types: typeof t, path: NodePath): Step | undefined {
  const { node } = path;
  if (path.isVariableDeclaration()) return declarationStep(types, path);
  if (path.isAssignmentExpression() || path.isUpdateExpression()) {
    return assignmentStep(types, path);
  }
  if (path.isForXStatement()) {
    const left = child(path, "left");
    const target = left.isVariableDeclaration() ? child(left, "declarations.0.id") : left;
    // The keys of an object of secrets are no secrets.
    const origin = path.isForOfStatement() ? originOf(types, child(path, "right")) : NO_ORIGIN;
    return { node, statement: node, anchor: node, values: variablesIn(types, target, origin) };
  }
  if (path.isSwitchStatement()) {
    const subject = child(path, "discriminant");
    const values = [expressionValue(subject, originOf(types, subject))];
    return { node, statement: node, anchor: node, keyword: "switch", values };
  }
  const test = child(path, "test");
  if (!test.node) return undefined;
  const statement = path.isIfStatement() ? node : test.node;
  const keyword = path.isIfStatement() ? "if" : path.isForStatement() ? "for" : "while";
  return {
    node,
    statement,
    anchor: statement,
    keyword,
    values: [expressionValue(test, NO_ORIGIN)],
  };
}

function declarationStep(types: typeof t, path: NodePath<t.VariableDeclaration>): Step | undefined {
  const isInHead = path.key === "init";
  // In the head of a `for`, the step is one more declarator, which `using` would try to dispose of.
  if (isInHead && path.node.kind.endsWith("using")) return undefined;
  const values = path
    .get("declarations")
    .filter(({ node }) => node.init)
    .flatMap((declarator) =>
      variablesIn(types, child(declarator, "id"), originOf(types, child(declarator, "init"))),
    );
  const statement = isInHead ? path.parent : path.node;
  return { node: path.node, statement, anchor: statement, values };
}

/** Undefined for an assignment or an update whose value the program uses. */
function assignmentStep(types: typeof t, path: NodePath): Step | undefined {
  const list = parentOf(wrapped(path));
  const whole = wrapped(list.isSequenceExpression() ? list : path);
  const holder = parentOf(whole);
  const isInHead = holder.isForStatement() && whole.key !== "test";
  if (!isInHead && !holder.isExpressionStatement()) return undefined;

  const isUpdate = path.isUpdateExpression();
  const target = child(path, isUpdate ? "argument" : "left");
  const origin = isUpdate ? NO_ORIGIN : originOf(types, child(path, "right"));
  const variables = variablesIn(types, target, origin);
  const mentions = namesIn(types, target.node);
  const names = target.isPattern() ? mentions : namesInValue(target);
  const values = variables.length
    ? variables
    : [
        expressionValue(target, {
          names: [...names, ...origin.names],
          mentions: [...mentions, ...origin.mentions],
        }),
      ];
  const statement = whole.key === "update" ? whole.node : holder.node;
  const anchor = list.isSequenceExpression() ? path.node : statement;
  return { node: path.node, statement, anchor, values };
}

function expressionValue(path: NodePath, origin: Origin): StepValue {
  return { written: path.node, label: codeText(path), variable: undefined, ...origin };
}

/** The variables that a pattern sets. None if it sets a property or a global, which a read could run a getter of. */
function variablesIn(types: typeof t, target: NodePath, { names, mentions }: Origin): StepValue[] {
  const { node, scope } = unwrap(target);
  const identifiers = types.getBindingIdentifiers(node);
  const bound = boundKeys(node).filter(([name]) => identifiers[name]);
  const isReadable = !setsProperty(node) && bound.every(([name]) => scope.getBinding(name));
  // In `[key, value]`, as for `Object.entries`, the key names the value.
  const [key] = node.type === "ArrayPattern" && node.elements.length === 2 ? node.elements : [];
  const namedBy = (name: string): string[] =>
    key?.type === "Identifier" && key.name !== name ? [`[${key.name}]`] : [];
  return (isReadable ? [...new Map(bound)] : []).map(([name, keys]) => ({
    written: identifiers[name] as t.Identifier,
    label: name,
    variable: name,
    names: [name, ...keys, ...names, ...namedBy(name)],
    mentions: [name, ...mentions],
  }));
}

function setsProperty(node: t.Node | null): boolean {
  if (!node || node.type === "Identifier") return false;
  if (node.type === "ArrayPattern") return node.elements.some(setsProperty);
  if (node.type === "ObjectPattern") return node.properties.some(setsProperty);
  if (node.type === "ObjectProperty") return setsProperty(node.value);
  if (node.type === "AssignmentPattern") return setsProperty(node.left);
  return node.type !== "RestElement" || setsProperty(node.argument);
}
