// Finds the macros in a file. babel-plugin-macros offers references too, but for one import at a
// time, and it loses those of a macro that is imported under two names.
import type { NodePath, types as t } from "@babel/core";
import { misuse } from "./misuse.js";
import { child, isMember, parentOf, staticKey, statementOf, wrapped } from "./syntax.js";

/** One call of a macro. */
export interface Use {
  macro: string;
  call: NodePath<t.CallExpression>;
  /** The macro's name as written, which is where the macro stands. */
  name: NodePath;
}

export type Import = NodePath<t.ImportDeclaration | t.VariableDeclarator>;

interface Specifier {
  imported: string;
  local: string;
  path: NodePath;
}

export function findImports(program: NodePath<t.Program>, source: string): Import[] {
  const imports = program
    .get("body")
    .filter((path) => path.isImportDeclaration() && path.node.source.value === source) as Import[];
  if (program.scope.hasGlobal("require") || program.scope.hasReference("require")) {
    program.traverse({
      VariableDeclarator(path) {
        const init = path.get("init");
        if (!init.isCallExpression() || !init.get("callee").isIdentifier({ name: "require" })) {
          return;
        }
        if (init.get("arguments")[0]?.isStringLiteral({ value: source })) imports.push(path);
      },
    });
  }
  return imports;
}

/** Every use, in source order. Any other reference to a macro fails the build. */
export function findUses(imports: Import[], macros: string[]): Use[] {
  const uses = new Map<t.Node, Use>();
  for (const { imported, local, path } of imports.flatMap(specifiersOf)) {
    const binding = path.scope.getBinding(local);
    const references = binding?.referencePaths ?? [];
    const values = references.filter((reference) => !isType(reference));
    const isOnlyType = !values.length && (references.length > 0 || /^[A-Z][a-z]/.test(imported));
    if (imported !== "default" && !isOnlyType) assertKnown(imported, path, macros);
    const [assignment] = binding?.constantViolations ?? [];
    if (assignment) {
      throw misuse(assignment, `${local} is assigned to. Give your own variable another name.`);
    }
    for (const reference of values) {
      const use =
        imported === "default"
          ? memberUse(reference, macros)
          : toUse(imported, reference, reference);
      uses.set(use.call.node, use);
    }
  }
  return [...uses.values()].sort((a, b) => (a.name.node.start ?? 0) - (b.name.node.start ?? 0));
}

/** Whether an earlier plugin may have added or copied a macro without telling the scope. */
export function hasStaleReferences(types: typeof t, program: NodePath, imports: Import[]): boolean {
  const specifiers = imports.flatMap(specifiersOf);
  const names = new Set(specifiers.map(({ local }) => local));
  const known = new Set(
    specifiers
      .flatMap(({ local, path }) => path.scope.getBinding(local)?.referencePaths ?? [])
      .map(({ node }) => node),
  );
  for (const { node } of imports) types.traverseFast(node, (part) => void known.add(part));
  let isStale = false;
  types.traverseFast(program.node, (node) => {
    isStale ||= node.type === "Identifier" && names.has(node.name) && !known.has(node);
  });
  return isStale;
}

function specifiersOf(declaration: Import): Specifier[] {
  if (declaration.isImportDeclaration()) {
    if (isTypeImport(declaration.node)) return [];
    return declaration.get("specifiers").flatMap((path) => {
      const { node } = path;
      if (node.type === "ImportSpecifier" && isTypeImport(node)) return [];
      const name = node.type === "ImportSpecifier" ? node.imported : undefined;
      const imported = name?.type === "StringLiteral" ? name.value : (name?.name ?? "default");
      return { imported, local: node.local.name, path };
    });
  }
  const id = child(declaration, "id");
  if (id.isIdentifier()) return [{ imported: "default", local: id.node.name, path: id }];
  return (id.get("properties") as NodePath[]).map((path) => {
    const imported = path.isObjectProperty() && staticKey(path.node);
    if (imported && path.node.value.type === "Identifier") {
      return { imported, local: path.node.value.name, path };
    }
    throw misuse(path, "this pattern hides which macro it takes. List the macros by name.");
  });
}

export const isTypeImport = ({ importKind }: { importKind?: string | null }): boolean =>
  importKind === "type" || importKind === "typeof";

function isType(reference: NodePath): boolean {
  const parent = parentOf(reference);
  if (parent.isExportSpecifier()) {
    return [parent.node, parent.parent as t.ExportNamedDeclaration].some(
      (node) => node.exportKind === "type",
    );
  }
  return /^TS(TypeReference|TypeQuery|QualifiedName|ExpressionWith|InterfaceHeritage|ClassImplements)|TypeAnnotation$/.test(
    parent.node.type,
  );
}

function assertKnown(name: string, path: NodePath, macros: string[]): void {
  if (macros.includes(name)) return;
  throw misuse(
    path,
    `there is no macro "${name}". The macros are ${macros.join(", ")}. ` +
      `Import configure and the SourceLocation class from "trace.macro/runtime".`,
  );
}

/** `macros.TRACE(x)`, after a default import. */
function memberUse(reference: NodePath, macros: string[]): Use {
  const object = wrapped(reference);
  const member = parentOf(object);
  const macro = isMember(member) && object.key === "object" && staticKey(member.node);
  if (!macro) {
    throw misuse(
      reference,
      `the macros exist only at compile time. Call one by name, as in ${reference.toString()}.TRACE(x).`,
    );
  }
  const name = child(member, "property");
  assertKnown(macro, name, macros);
  return toUse(macro, member, name);
}

function toUse(macro: string, reference: NodePath, name: NodePath): Use {
  let callee = wrapped(reference);
  // tsc writes `(0, macros.TRACE)(x)`.
  const sequence = parentOf(callee);
  if (
    sequence.isSequenceExpression() &&
    sequence.node.expressions.length === 2 &&
    callee.key === 1
  ) {
    if (sequence.node.expressions[0]?.type === "NumericLiteral") callee = wrapped(sequence);
  }
  const call = parentOf(callee);
  if (callee.key === "callee" && call.isCallExpression()) return { macro, call, name };
  throw misuse(
    name,
    `${macro} is not called. A macro exists only at compile time, so it cannot be passed, ` +
      `stored or exported. Write ${macro}(), and import it in each file that uses it.`,
  );
}

/** For a macro that has no value: the statement that it is. Any other use fails the build. */
export function ownStatement({ macro, call }: Use): NodePath<t.ExpressionStatement> {
  const statement = statementOf(call);
  if (statement) return statement;
  throw misuse(call, `${macro}() has no value. Write it as a statement of its own.`);
}
