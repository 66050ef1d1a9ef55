import type { NodePath, types as t } from "@babel/core";
import { enclosingFunction, holderOf, isField, thisOwnerOf } from "./functions.js";
import { sourceText } from "./source.js";
import { child, isMember, memberPath, parentOf, staticKey, unwrap, wrapped } from "./syntax.js";

/** In `const List = memo(() => {})`, the first argument of such a call takes the name of the call's result. */
const PASS_THROUGH = new Set(["memo", "forwardRef", "useCallback", "freeze", "seal"]);

/** The name of the function that this code is in, or "" at the top level. */
export function functionNameAt(path: NodePath): string {
  const fn = enclosingFunction(path);
  return fn ? (functionName(fn) ?? nameInside(fn)) : "";
}

function nameInside(fn: NodePath): string {
  const outer = enclosingFunction(fn);
  if (!outer) return "<anonymous>";
  const name = functionName(outer);
  return name === undefined ? nameInside(outer) : `${name}.<anonymous>`;
}

/** `main`, `Db.commit`; undefined for a nameless function. */
export function functionName(fn: NodePath): string | undefined {
  const name = nameOf(fn);
  return name === "module.exports" ? "default" : name;
}

/** What the source calls a function, a class or an object literal. */
function nameOf(definition: NodePath): string | undefined {
  const { id } = definition.node as { id?: t.Identifier | null };
  if (id) return id.name;
  if (definition.isMethod()) return memberName(definition);
  const value = wrapped(definition);
  const parent = parentOf(value);
  if (parent.isExportDefaultDeclaration() || parent.isTSExportAssignment()) return "default";
  if (value.key === "value" && (parent.isObjectProperty() || isField(parent))) {
    return memberName(parent);
  }
  if (value.key === "init" && parent.isVariableDeclarator()) return targetName(child(parent, "id"));
  if (value.key === "right" && (parent.isAssignmentExpression() || parent.isAssignmentPattern())) {
    return targetName(child(parent, "left"));
  }
  return value.key === 0 && passesThrough(parent) ? nameOf(parent) : undefined;
}

export function passesThrough(path: NodePath): path is NodePath<t.CallExpression> {
  if (!path.isCallExpression()) return false;
  const { root, keys } = memberPath(path.get("callee"));
  const { name } = root.node as Partial<t.Identifier>;
  const specifier = root.scope.getBinding(name ?? "")?.path.node;
  const imported = specifier?.type === "ImportSpecifier" ? specifier.imported : undefined;
  return PASS_THROUGH.has(
    keys.at(-1) ?? (imported as t.Identifier | undefined)?.name ?? name ?? "",
  );
}

function memberName(member: NodePath<t.Method | t.Property>): string {
  return qualify(nameOf(holderOf(member)), staticKey(member.node), child(member, "key"));
}

function qualify(holder: string | undefined, key: string | undefined, keyPath: NodePath): string {
  if (key === undefined) return `${holder ?? ""}[${sourceText(keyPath)}]`;
  return holder && holder !== "module.exports" ? `${holder}.${key}` : key;
}

/** `Db.prototype.commit = …` names `Db.commit`, and `exports.open = …` names `open`. */
function targetName(target: NodePath): string | undefined {
  const path = unwrap(target);
  if (path.isIdentifier()) return path.node.name;
  if (path.isThisExpression()) {
    const owner = thisOwnerOf(path);
    if (owner.isMethod() || isField(owner)) return nameOf(holderOf(owner));
    return owner.isFunction() ? nameOf(owner) : undefined;
  }
  if (!isMember(path)) return undefined;
  const holder = targetName(child(path, "object"));
  const key = staticKey(path.node);
  if (key === "prototype") return holder;
  return qualify(holder === "exports" ? undefined : holder, key, child(path, "property"));
}

/**
 * The `name` property that the engine gives an anonymous definition here: "" where it gives none,
 * and undefined where it depends on a computed key.
 */
export function inferredName(definition: NodePath): string | undefined {
  const value = wrapped(definition);
  const parent = parentOf(value);
  if (parent.isExportDefaultDeclaration()) return "default";
  if (value.key === "value" && parent.isProperty()) return staticKey(parent.node);
  const assigns = parent.isAssignmentExpression() || parent.isAssignmentPattern();
  const target = parent.isVariableDeclarator() ? parent.node.id : assigns && parent.node.left;
  return target && target.type === "Identifier" ? target.name : "";
}
