// What the compiler can prove about a name or a call. In doubt, the answer is undefined.
import type { NodePath, types as t } from "@babel/core";
import { type FunctionPath, holderOf, isConstructor, thisOwnerOf } from "./functions.js";
import { parameterNames } from "./parameters.js";
import { certainBinding } from "./shadows.js";
import {
  type CallLike,
  child,
  isDecorated,
  isMember,
  parentOf,
  staticKey,
  unwrap,
  wrapped,
} from "./syntax.js";

/** The function that a call reaches. */
export function calledFunction(call: NodePath<CallLike>): FunctionPath | undefined {
  const callee = unwrap(child(call, "callee"));
  if (callee.isSuper()) return inheritedConstructor(holderOf(thisOwnerOf(call)));
  if (isMember(callee)) return privateMethod(callee, staticKey(callee.node));
  const definition = definitionOf(callee);
  if (call.isNewExpression()) return definition && constructorOf(definition);
  return definition?.isFunction() ? definition : undefined;
}

/** The expression or declaration behind a name that is never reassigned. */
export function definitionOf(expression: NodePath, seen = new Set<t.Node>()): NodePath | undefined {
  const path = unwrap(expression);
  if (!path.isIdentifier()) return path;
  const binding = certainBinding(path, path.node.name);
  if (!binding?.constant || binding.kind === "param" || seen.has(path.node)) return undefined;
  const declaration = binding.path;
  if (!declaration.isVariableDeclarator()) return declaration;
  const { id, init } = declaration.node;
  if (!init || id.type !== "Identifier") return undefined;
  return definitionOf(child(declaration, "init"), seen.add(path.node));
}

function constructorOf(definition: NodePath, seen = new Set<t.Node>()): FunctionPath | undefined {
  if (definition.isFunction()) return definition;
  // A decorator may replace the class.
  if (!definition.isClass() || isDecorated(definition.node) || seen.has(definition.node)) {
    return undefined;
  }
  const own = membersOf(definition).find(isConstructor) as FunctionPath | undefined;
  return own ?? inheritedConstructor(definition, seen.add(definition.node));
}

function inheritedConstructor(path: NodePath, seen?: Set<t.Node>): FunctionPath | undefined {
  const parent = path.isClass() && path.node.superClass && definitionOf(child(path, "superClass"));
  return parent ? constructorOf(parent, seen) : undefined;
}

export const membersOf = (path: NodePath<t.Class>): NodePath[] => path.get("body").get("body");

/** Unlike any other method, a private one cannot be overridden or replaced. */
function privateMethod(
  callee: NodePath<t.Node & { property: t.Node }>,
  name: string | undefined,
): FunctionPath | undefined {
  if (callee.node.property.type !== "PrivateName") return undefined;
  for (const ancestor of callee.getAncestry()) {
    if (!ancestor.isClassBody()) continue;
    const member = ancestor
      .get("body")
      .find(
        ({ node }) =>
          "key" in node &&
          node.type !== "TSDeclareMethod" &&
          node.key.type === "PrivateName" &&
          staticKey(node) === name,
      );
    if (!member) continue;
    const isPlain = member.isClassPrivateMethod({ kind: "method" }) && !isDecorated(member.node);
    return isPlain ? (member as FunctionPath) : undefined;
  }
  return undefined;
}

/** A name that, inside `fn`, always means `fn` itself or, for a constructor, its class. */
export function selfName(fn: FunctionPath): string | undefined {
  const { id } = (isConstructor(fn) ? holderOf(fn) : fn).node as { id?: t.Identifier | null };
  const declarator = parentOf(wrapped(fn));
  const variable = declarator.isVariableDeclarator() ? declarator.node.id : undefined;
  const name = id?.name ?? (variable?.type === "Identifier" ? variable.name : undefined);
  if (name === undefined || parameterNames(fn.node).includes(name)) return undefined;
  const binding = certainBinding(child(fn, "body"), name);
  const isSame = binding?.identifier === (id ?? variable);
  return isSame && binding?.constant ? name : undefined;
}
