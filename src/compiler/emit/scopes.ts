// Keeps Babel's scopes true for the plugins that follow: TypeScript's, for one, drops an import
// that has no references there. Only what has changed is read again, since `scope.crawl()` on the
// whole file makes a build up to two fifths slower.
import type { NodePath, types as t } from "@babel/core";
import { childrenAt } from "../analysis/search.js";
import { parentOf } from "../analysis/syntax.js";

type Binding = NonNullable<ReturnType<NodePath["scope"]["getBinding"]>>;

/** A child or a list of children, some of which are about to change. */
interface ChildSlot {
  parent: NodePath;
  key: string;
  untouched: Set<unknown>;
}

/**
 * Runs `edit`, which may change or replace the `changing` nodes, and add statements beside them
 * and at the top level. It may also add functions to `changing`.
 */
export function keepingScopes(
  types: typeof t,
  program: NodePath<t.Program>,
  changing: Map<t.Node, NodePath>,
  edit: () => void,
): void {
  const isOutermost = (path: NodePath): boolean =>
    !path.findParent(({ node }) => changing.has(node));
  const known = changing.size;
  const planned = [...changing.values()].filter(isOutermost);
  const slots = slotsOf(program, planned);
  forget(types, planned);
  edit();
  const added = [...changing.values()].slice(known).filter(isOutermost);
  forget(types, added);

  const changed = slots.flatMap(({ parent, key, untouched }) =>
    childrenAt(parent, key, (node) => !untouched.has(node)),
  );
  changed.forEach(declare);
  for (const path of [...changed, ...added]) record(types, path);
}

function slotsOf(program: NodePath<t.Program>, paths: NodePath[]): ChildSlot[] {
  const { body } = program.node;
  const slots = new Map<unknown, ChildSlot>([
    [body, { parent: program, key: "body", untouched: new Set(body) }],
  ]);
  for (const path of paths) {
    const { container, listKey, node } = path;
    const siblings: unknown[] = Array.isArray(container) ? container : [node];
    const slot = slots.get(siblings) ?? {
      parent: parentOf(path),
      key: listKey ?? (path.key as string),
      untouched: new Set(siblings),
    };
    slots.set(siblings, slot);
    slot.untouched.delete(node);
  }
  return [...slots.values()];
}

/** Removes the references and assignments within `paths` from the bindings of the scopes around them. */
function forget(types: typeof t, paths: NodePath[]): void {
  const nodes = new Set<t.Node>();
  const bindings = new Set<Binding | undefined>();
  for (const path of paths) {
    const { scope } = parentOf(path);
    types.traverseFast(path.node, (node) => {
      // An export counts as a reference, and is never taken away.
      if (!node.type.startsWith("Export")) nodes.add(node);
      if (node.type === "Identifier" || node.type === "JSXIdentifier") {
        bindings.add(scope.getBinding(node.name));
      }
    });
  }
  const remains = ({ node }: NodePath): boolean => !nodes.has(node);
  for (const binding of bindings) {
    if (!binding) continue;
    binding.referencePaths = binding.referencePaths.filter(remains);
    binding.references = binding.referencePaths.length;
    binding.referenced = binding.references > 0;
    if (!binding.constantViolations.length) continue;
    binding.constantViolations = binding.constantViolations.filter(remains);
    binding.constant = !binding.constantViolations.length;
  }
}

function declare(path: NodePath): void {
  const { node } = path;
  const { scope } = parentOf(path);
  if (node.type === "VariableDeclaration" && node.kind === "var") {
    (scope.getFunctionParent() ?? scope.getProgramParent()).registerDeclaration(path);
  } else if (/^(Variable|Function|Import|ExportDefault)Declaration$/.test(node.type)) {
    scope.getBlockParent().registerDeclaration(path);
  }
  if (node.type === "ExportDefaultDeclaration" && node.declaration.type === "FunctionDeclaration") {
    scope.getBinding(node.declaration.id?.name ?? "")?.reference(path);
  }
}

const mayHoldNames = ({ type }: t.Node): boolean =>
  type !== "StringLiteral" && type !== "NumericLiteral";

function record(types: typeof t, path: NodePath): void {
  const { node, scope } = path;
  if (scope.path === path) return scope.crawl();
  if (node.type === "Identifier" || node.type === "JSXIdentifier") {
    if (!path.isReferencedIdentifier()) return;
    const binding = scope.getBinding(node.name);
    return binding ? binding.reference(path) : scope.getProgramParent().addGlobal(node);
  }
  const isDelete = node.type === "UnaryExpression" && node.operator === "delete";
  if (node.type === "AssignmentExpression" || node.type === "UpdateExpression" || isDelete) {
    scope.registerConstantViolation(path);
  }
  for (const key of types.VISITOR_KEYS[node.type] ?? []) {
    for (const part of childrenAt(path, key, mayHoldNames)) record(types, part);
  }
}
