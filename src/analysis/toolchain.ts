// What the build around a file asks of its expansions.
import type { NodePath, types as t } from "@babel/core";
import { misuse } from "./errors.js";
import { fileOf } from "./source.js";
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

/** `jest.mock("module", factory)`, whose factory may name only outer variables called `mock…`. */
export function isJestMock(node: t.Node): boolean {
  if (node.type !== "CallExpression" || node.arguments.length < 2) return false;
  const { callee } = node;
  if (callee.type !== "MemberExpression" || callee.property.type !== "Identifier") return false;
  const isJest =
    callee.object.type === "CallExpression" || (callee.object as t.Identifier).name === "jest";
  return isJest && callee.property.name === "mock";
}

/** Whether nothing else in this build looks at the tree: no other transform, macro or caller. */
export function isOnlyTransform(program: NodePath<t.Program>): boolean {
  const { opts, code } = fileOf(program);
  const plugins = (opts.plugins ?? []) as { visitor: object; options: object; post?: unknown }[];
  const [host, ...others] = plugins.filter(
    ({ visitor, post }) => post || Object.keys(visitor).some((key) => key[0] !== "_"),
  );
  const hasOtherMacros =
    !code || /(?<!["']trace)[./]macro\b/.test(code) || (!!host && "isMacrosName" in host.options);
  return !others.length && !hasOtherMacros && !opts.presets?.length && !opts.ast;
}

const REACT_COMPILER = "react-forget";

const pluginNames = (program: NodePath): unknown[] =>
  (fileOf(program).opts.plugins ?? []).map((plugin) => (plugin as { key?: string }).key);

export const hasReactCompiler = (program: NodePath): boolean =>
  pluginNames(program).includes(REACT_COMPILER);

/** React Compiler renames parameters and moves functions, and the names are lost for good. */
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
