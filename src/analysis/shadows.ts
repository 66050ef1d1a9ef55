// The declarations that Babel's scopes miss: an enum, a namespace, and a function in a block, which
// in sloppy code is also a `var` of the function around it.
import type { NodePath, types as t } from "@babel/core";

type Scope = NodePath["scope"];
type Binding = NonNullable<ReturnType<Scope["getBinding"]>>;

const enums = new WeakMap<t.Node, Set<string>>();

/** Whether this block itself declares an enum or a namespace of that name. */
function declaresEnum(block: t.Node, name: string): boolean {
  let names = enums.get(block);
  if (!names) enums.set(block, (names = new Set(statementsOf(block).flatMap(enumName))));
  return names.has(name);
}

function statementsOf(block: t.Node): t.Node[] {
  if (block.type === "SwitchStatement") return block.cases.flatMap(({ consequent }) => consequent);
  return "body" in block && Array.isArray(block.body) ? block.body : [];
}

function enumName(node: t.Node): string[] {
  if (node.type === "ExportNamedDeclaration" && node.declaration) return enumName(node.declaration);
  const isValue =
    (node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration") && !node.declare;
  return isValue && node.id.type === "Identifier" ? [node.id.name] : [];
}

/** Whether an enum or a namespace takes the name, between this place and the node `outer`. */
export function isBehindEnum(name: string, place: NodePath, outer: t.Node): boolean {
  return place.find(({ node }) => node === outer || declaresEnum(node, name))?.node !== outer;
}

/** The binding that a name means here, or undefined where Babel's answer may be wrong. */
export function certainBinding(place: NodePath, name: string): Binding | undefined {
  const binding = place.scope.getBinding(name);
  if (!binding || isBehindEnum(name, place, binding.scope.block)) return undefined;
  for (let { scope } = place; ; scope = scope.parent) {
    if (blockFunctions(scope.path).has(name)) return undefined;
    if (scope === binding.scope) return binding;
  }
}

const hoisted = new WeakMap<t.Node, Set<string>>();

/** Babel takes CommonJS for a module, and so for strict code. Here all code may be sloppy. */
function blockFunctions(owner: NodePath): Set<string> {
  let names = hoisted.get(owner.node);
  if (!names) {
    const body = owner.isFunction() ? owner.node.body : owner.isProgram() && owner.node;
    const blocks = body
      ? statementsOf(body).filter(({ type }) => type !== "FunctionDeclaration")
      : [];
    hoisted.set(owner.node, (names = new Set(blocks.flatMap(functionsIn))));
  }
  return names;
}

const NESTED = ["body", "consequent", "alternate", "cases", "block", "handler", "finalizer"];

function functionsIn(node: t.Node): string[] {
  if (node.type === "FunctionDeclaration") return node.id ? [node.id.name] : [];
  if (!/Statement$|^SwitchCase$|^CatchClause$/.test(node.type)) return [];
  const children = node as unknown as Record<string, t.Node | t.Node[] | null | undefined>;
  return NESTED.flatMap((key) => children[key] ?? []).flatMap(functionsIn);
}
