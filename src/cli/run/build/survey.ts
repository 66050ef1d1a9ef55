// What a file holds, which decides its format and the plugins that it needs.
import { types as t } from "@babel/core";

export interface Survey {
  importsMacros: boolean;
  tracesAll: boolean;
  /** Imports or exports of values, other than the macros. */
  hasImports: boolean;
  /** TypeScript's `import a = require("a")` or `export =`. */
  hasRequireSyntax: boolean;
  assignsExports: boolean;
  /** Top-level `await` or `import.meta`. */
  needsModule: boolean;
  seemsCommonJs: boolean;
  hasDecorators: boolean;
  hasFields: boolean;
  hasJsx: boolean;
  hasUsing: boolean;
}

const isMacros = (node: t.Node | undefined): boolean =>
  t.isStringLiteral(node, { value: "trace.macro" });

export function survey({ program }: t.File): Survey {
  const kinds = new Set<string>();
  const names = new Set<string>();
  let importsMacros = false;
  let readsImportMeta = false;
  let hasUsing = false;
  t.traverseFast(program, (node) => {
    kinds.add(node.type);
    if (node.type === "Identifier") names.add(node.name);
    if (node.type === "MetaProperty") readsImportMeta ||= node.meta.name === "import";
    if (node.type === "VariableDeclaration") hasUsing ||= node.kind.endsWith("using");
    if (node.type === "ImportDeclaration") importsMacros ||= isMacros(node.source);
    if (node.type === "CallExpression" && t.isIdentifier(node.callee, { name: "require" })) {
      importsMacros ||= isMacros(node.arguments[0]);
    }
  });
  return {
    importsMacros,
    tracesAll: importsMacros && names.has("TRACE_ALL_FUNCTIONS"),
    hasImports: program.body.some(movesValues),
    hasRequireSyntax: kinds.has("TSExternalModuleReference") || kinds.has("TSExportAssignment"),
    assignsExports: program.body.some(assignsExports),
    needsModule: readsImportMeta || !!program.extra?.topLevelAwait,
    seemsCommonJs: ["require", "module", "exports", "__dirname", "__filename"].some((name) =>
      names.has(name),
    ),
    hasDecorators: kinds.has("Decorator") || kinds.has("ClassAccessorProperty"),
    hasFields: kinds.has("ClassProperty"),
    hasJsx: kinds.has("JSXElement") || kinds.has("JSXFragment"),
    hasUsing,
  };
}

function movesValues(node: t.Statement): boolean {
  if (t.isImportDeclaration(node)) return node.importKind !== "type" && !isMacros(node.source);
  return t.isExportDeclaration(node) && node.exportKind !== "type";
}

/** `module.exports = a` or `exports.a = a`. */
function assignsExports(node: t.Statement): boolean {
  if (!t.isExpressionStatement(node) || !t.isAssignmentExpression(node.expression)) return false;
  const { left } = node.expression;
  return ["module.exports", "exports"].some((start) => t.matchesPattern(left, start, true));
}
