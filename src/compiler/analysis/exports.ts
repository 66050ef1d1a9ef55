import type { NodePath, types as t } from "@babel/core";
import { definitionOf, membersOf } from "./callees.js";
import { isField } from "./functions.js";
import { passesThrough } from "./names.js";
import { child, isMember, memberPath, parentOf, staticKey, unwrap } from "./syntax.js";

/** The exported functions, and the public methods of exported classes and objects. */
export function findExported(program: NodePath<t.Program>): Set<t.Node> {
  const reached = new Set<t.Node>();
  const assigned = assignmentsByRoot(program);

  function reach(wrapper: NodePath): void {
    const path = wrapper.node ? unwrap(wrapper) : undefined;
    if (!path || reached.has(path.node)) return;
    reached.add(path.node);
    partsOf(path).forEach(reach);
    const { id = path.node } = path.node as { id?: t.Node | null };
    if (id?.type !== "Identifier") return;
    // `Db.prototype.commit = …`
    const binding = parentOf(path).scope.getBinding(id.name);
    if (binding) assigned.get(binding.identifier)?.forEach(reach);
    if (binding && id === path.node) reach(definitionOf(path) ?? binding.path);
  }

  exportsIn(program).forEach(reach);
  assigned.get("exports")?.forEach(reach);
  return reached;
}

function exportsIn(block: NodePath): NodePath[] {
  return (block.get("body") as NodePath[]).flatMap((statement) => {
    if (statement.isTSExportAssignment()) return child(statement, "expression");
    if (statement.isExportDefaultDeclaration()) return child(statement, "declaration");
    if (!statement.isExportNamedDeclaration() || statement.node.source) return [];
    const locals = statement.get("specifiers").map((specifier) => child(specifier, "local"));
    return [child(statement, "declaration"), ...locals];
  });
}

/** What is exported along with a value. */
function partsOf(path: NodePath): NodePath[] {
  if (path.isVariableDeclaration()) return path.get("declarations");
  if (path.isVariableDeclarator()) return [child(path, "init")];
  if (path.isAssignmentExpression()) return [path.get("right")];
  if (path.isObjectExpression()) return path.get("properties");
  if (path.isSpreadElement()) return [path.get("argument")];
  if (path.isObjectProperty() || isField(path)) return [child(path, "value")];
  if (path.isClass()) return [child(path, "superClass"), ...membersOf(path).filter(isPublic)];
  if (isMember(path)) return propertiesNamed(child(path, "object"), staticKey(path.node));
  if (path.isNewExpression()) return [path.get("callee")];
  if (path.isTSModuleDeclaration()) return [child(path, "body")];
  if (path.isTSModuleBlock()) return exportsIn(path);
  return passesThrough(path) ? path.get("arguments").slice(0, 1) : [];
}

function propertiesNamed(object: NodePath, key: string | undefined): NodePath[] {
  const literal = definitionOf(object);
  if (key === undefined || !literal?.isObjectExpression()) return [];
  return literal.get("properties").filter(({ node }) => "key" in node && staticKey(node) === key);
}

function isPublic({ node }: NodePath): boolean {
  const { key, accessibility } = node as Partial<t.ClassMethod> & { key?: t.Node };
  return (
    (key as t.Node | undefined)?.type !== "PrivateName" && (accessibility ?? "public") === "public"
  );
}

/** The values assigned to each binding or to its members. CommonJS exports are under "exports". */
function assignmentsByRoot(program: NodePath<t.Program>): Map<t.Node | "exports", NodePath[]> {
  const assigned = new Map<t.Node | "exports", NodePath[]>();
  function add(target: NodePath, values: NodePath[]): void {
    const { root, keys } = memberPath(target);
    if (!root.isIdentifier()) return;
    const { name } = root.node;
    const isExports = name === "exports" || (name === "module" && keys[0] === "exports");
    const key = isExports ? "exports" : root.scope.getBinding(name)?.identifier;
    if (!key) return;
    if (!assigned.has(key)) assigned.set(key, []);
    assigned.get(key)?.push(...values);
  }
  program.traverse({
    AssignmentExpression: (path) => add(path.get("left"), [path.get("right")]),
    CallExpression(path) {
      const [target, ...sources] = path.get("arguments");
      if (target && path.get("callee").matchesPattern("Object.assign")) add(target, sources);
    },
  });
  return assigned;
}
