// The declarations that Babel's scopes miss: an enum, a namespace, and a function in a block, which
// in sloppy code is also a `var` of the function around it.
import type { NodePath, types as t } from "@babel/core";
import { sourceText } from "./source.js";

type Scope = NodePath["scope"];
type Binding = NonNullable<ReturnType<Scope["getBinding"]>>;

/** Gives a test of whether a block's statements declare a name, by `find`. A long block's names are cached. */
function namesIn(find: (statement: t.Node) => string[]): (block: t.Node, name: string) => boolean {
  const known = new WeakMap<t.Node, Set<string>>();
  return (block, name) => {
    const statements = statementsOf(block);
    if (statements.length < 16) return statements.some((node) => find(node).includes(name));
    if (!known.has(block)) known.set(block, new Set(statements.flatMap(find)));
    return !!known.get(block)?.has(name);
  };
}

const declaresEnum = namesIn(enumName);

/** Babel takes CommonJS for a module, and so for strict code. Here all code may be sloppy. */
const hoistsFromBlock = namesIn((node) =>
  node.type === "FunctionDeclaration" ? [] : functionsIn(node),
);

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

/** Whether an enum or a namespace declares `name`, between `place` and its ancestor `outer`. */
export function isBehindEnum(name: string, place: NodePath, outer: t.Node): boolean {
  return place.find(({ node }) => node === outer || declaresEnum(node, name))?.node !== outer;
}

/** The binding that a name means here, or undefined where Babel's answer may be wrong. */
export function certainBinding(place: NodePath, name: string): Binding | undefined {
  const binding = place.scope.getBinding(name);
  if (!binding || isBehindEnum(name, place, binding.scope.block)) return undefined;
  for (let { scope } = place; ; scope = scope.parent) {
    const { path } = scope;
    const body = path.isFunction() ? path.node.body : path.isProgram() && path.node;
    if (body && hoistsFromBlock(body, name)) return undefined;
    if (scope === binding.scope) return binding;
    if (path.isFunction() && callsEval(path)) return undefined;
  }
}

/** In sloppy code, a direct `eval` can declare any name in its function. */
const callsEval = (fn: NodePath): boolean =>
  fn.scope.hasGlobal("eval") && /(?<![\w$.])eval\s*\(/.test(sourceText(fn));

const HOLDS_STATEMENTS = /^(Block|If|For|While|DoWhile|Labeled|Switch|Try|Catch|With)/;
const NESTED = ["body", "consequent", "alternate", "cases", "block", "handler", "finalizer"];

function functionsIn(node: t.Node): string[] {
  if (node.type === "FunctionDeclaration") return node.id ? [node.id.name] : [];
  if (!HOLDS_STATEMENTS.test(node.type)) return [];
  const children = node as unknown as Record<string, t.Node | t.Node[] | null>;
  return NESTED.flatMap((key) => children[key] ?? []).flatMap(functionsIn);
}
