// A location that `invoke` passes is meant for one function only, so a function that takes its caller's
// location must identify itself. Most use their name. A function that cannot refer to itself gets a tag:
//
//   class Db { commit(at = _caller(_tag)) {} }
//   _identify(Db, _tag ??= {}, "prototype", "commit");
import type { NodePath, types as t } from "@babel/core";
import { selfName } from "../analysis/callees.js";
import { type FunctionPath, holderOf, isConstructor } from "../analysis/functions.js";
import { inferredName } from "../analysis/names.js";
import { isAnonymousDefinition, isDecorated, parentOf, staticKey } from "../analysis/syntax.js";
import type { Expansion } from "./expansion.js";
import { objectLiteral, toClassExpression } from "./literals.js";

/** Undefined if `fn` can have neither a name nor a tag. It then finds its caller on the stack. */
export function identityOf(file: Expansion, fn: FunctionPath): t.Expression | undefined {
  const name = selfName(fn);
  if (name) return file.t.identifier(name);
  if (fn.isFunctionDeclaration()) return fn.node.id ? undefined : nameDefaultExport(file, fn);

  const keys = keysFromHolder(fn);
  const holder = fn.isMethod() ? holderOf(fn) : fn;
  if (!keys || !keepsItsName(holder)) return undefined;
  const tag = file.header.variable("tag");
  const path = keys.map((key) => file.t.stringLiteral(key));
  tagHolder(file, holder, (value) =>
    file.call("identify", value, file.expression`${tag} ??= {}`, ...path),
  );
  return file.t.identifier(tag);
}

/**
 * Whether `holder` has the same `name` once it is an argument of `identify`. A computed name is lost,
 * and the decorators' transform would name an anonymous class for the key in `named`.
 */
function keepsItsName(holder: NodePath): boolean {
  const { node } = holder;
  if (holder.isClass() && !holder.node.id && [node, ...holder.node.body.body].some(isDecorated)) {
    return false;
  }
  return inferredName(holder) !== undefined || !isAnonymousDefinition(node);
}

function keysFromHolder(fn: FunctionPath): string[] | undefined {
  const { node } = fn;
  if (!("key" in node) || isConstructor(fn)) return [];
  const key = staticKey(node);
  if (key === undefined || node.kind !== "method" || node.type === "ClassPrivateMethod") {
    return undefined;
  }
  return node.type === "ClassMethod" && !node.static ? ["prototype", key] : [key];
}

function tagHolder(
  file: Expansion,
  holder: NodePath,
  identify: (value: t.Expression) => t.Expression,
): void {
  const { t, edits } = file;
  const { node } = holder;
  if (node.type === "ClassDeclaration" && node.id) {
    const statement = t.expressionStatement(identify(t.identifier(node.id.name)));
    return edits.replaceStatement(holder.inList ? holder : parentOf(holder), (own) => [
      ...own,
      statement,
    ]);
  }
  const name = inferredName(holder);
  edits.replace(holder, (node: t.Node) => {
    // `export default class {}` is the one declaration that has no name.
    const current = node.type === "ClassDeclaration" ? toClassExpression(node) : node;
    const value = name && isAnonymousDefinition(current) ? named(file, current, name) : current;
    return t.addComment(identify(value as t.Expression), "leading", "#__PURE__");
  });
}

/** `{ name: () => {} }["name"]`: as an argument, a function would lose the name that it had. */
function named(file: Expansion, definition: t.Node, name: string): t.Expression {
  return file.expression`${objectLiteral(file, [[name, definition]])}[${file.t.stringLiteral(name)}]`;
}

/** `export default function () {}` is hoisted, so it stays a declaration. */
function nameDefaultExport(file: Expansion, fn: NodePath<t.FunctionDeclaration>): t.Expression {
  const name = file.names.fresh("default");
  file.edits.replaceStatement(parentOf(fn), (own) => {
    fn.node.id = file.t.identifier(name);
    return [
      ...own,
      ...file.statements`Object.defineProperty(${name}, "name", { value: "default" });`,
    ];
  });
  return file.t.identifier(name);
}
