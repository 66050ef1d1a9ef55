// What the build around a file asks of its expansions.
import type { NodePath, types as t } from "@babel/core";
import { misuse } from "./misuse.js";
import { fileOf } from "./source.js";
import { staticKey } from "./syntax.js";
import { type Import, isTypeImport } from "./uses.js";

export type Strip = "traces" | "all" | undefined;

export function readStrip(): Strip {
  const value = process.env.TRACE_MACRO_STRIP || undefined;
  if (value === undefined || value === "traces" || value === "all") return value;
  throw misuse(
    undefined,
    `TRACE_MACRO_STRIP is ${JSON.stringify(value)}. Set it to "traces" or "all", or leave it unset.`,
  );
}

/** Babel parses CommonJS as a module by default, so `sourceType` alone does not tell. */
export function isCommonJs(program: NodePath<t.Program>, imports: Import[]): boolean {
  const extension = /\.([cm])[jt]s$/.exec(fileOf(program).opts.filename ?? "")?.[1];
  if (program.node.sourceType === "script") return true;
  const ours = new Set<t.Node>(imports.map(({ node }) => node));
  const isModuleSyntax = (node: t.Statement): boolean =>
    node.type === "ImportDeclaration"
      ? !ours.has(node) && !isTypeImport(node)
      : /^Export/.test(node.type);
  if (extension === "m" || program.node.body.some(isModuleSyntax)) return false;
  const seemsCommonJs =
    extension === "c" ||
    imports.some((path) => path.isVariableDeclarator()) ||
    ["module", "exports", "require"].some((name) => program.scope.hasGlobal(name));
  return seemsCommonJs && !program.node.extra?.topLevelAwait && !readsImportMeta(program);
}

function readsImportMeta(program: NodePath<t.Program>): boolean {
  let found = false;
  if (fileOf(program).code.includes("import.meta")) {
    program.traverse({ MetaProperty: ({ node }) => void (found ||= node.meta.name === "import") });
  }
  return found;
}

/**
 * `jest.mock("module", factory)`, whose factory may name only outer variables called `mock…`. Any
 * object counts, since `jest` can be imported under another name.
 */
export function isJestMock(node: t.Node): boolean {
  if (node.type !== "CallExpression" || node.arguments.length < 2) return false;
  return node.callee.type === "MemberExpression" && staticKey(node.callee) === "mock";
}

/** Whether this is TypeScript whose types are left for another tool to strip, as under Vite. */
export function leavesTypes(path: NodePath): boolean {
  const syntax = fileOf(path).opts.parserOpts?.plugins ?? [];
  return (
    syntax.flat().includes("typescript") && !pluginNames(path).includes("transform-typescript")
  );
}

const REACT_COMPILER = "react-forget";

const pluginNames = (program: NodePath): unknown[] =>
  (fileOf(program).opts.plugins ?? []).map((plugin) => (plugin as { key?: string }).key);

export const hasReactCompiler = (program: NodePath): boolean =>
  pluginNames(program).includes(REACT_COMPILER);

/** React Compiler renames parameters and moves functions, so after it the source's names are lost. */
export function assertBeforeReactCompiler(
  program: NodePath<t.Program>,
  place: NodePath | undefined,
): void {
  const plugins = pluginNames(program);
  const compiler = plugins.indexOf(REACT_COMPILER);
  const ranEarlier = program.node.body.some(
    (node) =>
      node.type === "ImportDeclaration" && /^react[/-]compiler-runtime$/.test(node.source.value),
  );
  if (ranEarlier || (compiler >= 0 && compiler < plugins.indexOf("macros"))) {
    throw misuse(
      place,
      "React Compiler has run first, and it renames parameters and functions. Reorder the " +
        'plugins, so that "macros" comes before "babel-plugin-react-compiler".',
    );
  }
}
