import type { NodePath, types as t } from "@babel/core";
import { createMacro, type MacroParams } from "babel-plugin-macros";
import { assertBeforeReactCompiler } from "../analysis/toolchain.js";
import {
  findImports,
  findUses,
  hasStaleReferences,
  type Import,
  type Use,
} from "../analysis/uses.js";
import { keepParameterDecorators } from "./decorators.js";
import { Expansion } from "./expansion.js";

/** Checks all the uses of one macro in a file, and plans their edits. */
export type Macro = (uses: Use[], file: Expansion) => void;

export type MacroTable = Record<string, Macro>;

/**
 * Plans a whole file's edits. Every macro looks at the code as it was written, and only then does
 * any of it change, so macros can nest in any order.
 */
export function planMacros(file: Expansion, table: MacroTable, imports: Import[]): Use[] {
  const uses = findUses(imports, Object.keys(table));
  for (const [name, macro] of Object.entries(table)) {
    const own = uses.filter((use) => use.macro === name);
    if (own.length) macro(own, file);
  }
  for (const path of imports) removeImport(path, file);
  keepParameterDecorators(file);
  return uses;
}

/** The macro for babel-plugin-macros. At a file's first import of the package, it expands all of them. */
export function createTableMacro(table: MacroTable): unknown {
  return createMacro(({ babel, source, state }: MacroParams) => {
    const program = state.file.path;
    const imports = findImports(program, source);
    assertBeforeReactCompiler(program, imports[0]);
    if (hasStaleReferences(babel.types, program, imports)) program.scope.crawl();
    const file = new Expansion(babel, program, imports);
    planMacros(file, table, imports);
    file.finish({ keepsScopes: true });
    return { keepImports: true }; // `planMacros` has removed the imports.
  });
}

function removeImport(path: Import, { edits }: Expansion): void {
  for (const name of Object.keys(path.getBindingIdentifiers())) {
    path.scope.getBinding(name)?.scope.removeOwnBinding(name);
  }
  if (path.isImportDeclaration()) return edits.remove(path);
  const statement = path.parentPath as NodePath<t.VariableDeclaration>;
  const { node } = statement;
  edits.replaceStatement(statement, (statements) => {
    node.declarations = node.declarations.filter((declarator) => declarator !== path.node);
    return node.declarations.length ? statements : [];
  });
}
