// Small plugins for where programs count on what tsc does, and Babel does otherwise.
import { type NodePath, type PluginObj, template, types as t } from "@babel/core";
import { isBuiltin } from "node:module";
import type { Dialect } from "./tsconfig.js";

/**
 * Where fields are assigned and not defined, `name: string;` is only a type, and a field's value
 * may read a parameter property, so those are set first.
 */
export const assignFields: PluginObj = {
  visitor: {
    Program: {
      enter(program) {
        program.traverse({
          ClassProperty(field) {
            if (!field.node.value && !field.node.decorators?.length) field.remove();
          },
        });
      },
      exit(program) {
        t.traverseFast(program.node, (node) => {
          if (t.isBlockStatement(node)) raiseParameterProperties(node.body);
        });
      },
    },
  },
};

function raiseParameterProperties(body: t.Statement[]): void {
  const expressions = body.map((node) => (t.isExpressionStatement(node) ? node.expression : null));
  // Babel has written `this.a = a` for each, all in a row.
  const isSetter = (node: t.Expression | null): boolean =>
    t.isAssignmentExpression(node) &&
    !node.loc &&
    t.isIdentifier(node.right) &&
    t.matchesPattern(node.left, `this.${node.right.name}`);
  const setters = body.filter((_, index) => isSetter(expressions[index] ?? null));
  if (!setters.length) return;
  const start = expressions.findIndex((node) => t.isCallExpression(node) && t.isSuper(node.callee));
  const rest = body.splice(start + 1);
  body.push(...new Set([...setters.filter((node) => rest.includes(node)), ...rest]));
}

/** Metadata is for projects that ask for it, and then only once `Reflect.metadata` exists. */
export const guardMetadata = (isWanted: boolean): PluginObj => ({
  visitor: {
    Program(program) {
      program.traverse({
        Decorator(decorator) {
          const call = decorator.node.expression;
          if (call.loc || !t.isCallExpression(call)) return;
          if (!t.matchesPattern(call.callee, "Reflect.metadata")) return;
          if (!isWanted) return decorator.remove();
          call.callee = template.expression.ast`Reflect.metadata ?? (() => () => {})`;
        },
      });
      program.scope.crawl();
    },
  },
});

const REQUIRE = 'process.getBuiltinModule("module").createRequire(import.meta.url)';
const FILENAME = "import.meta.filename";

/** What a file finds under each of CommonJS's names. `require.main === module` holds in the program. */
const COMMON_JS: Record<string, string> = {
  __filename: FILENAME,
  __dirname: "import.meta.dirname",
  require: `((require) => {
    try {
      if (require.resolve(process.argv[1]) === ${FILENAME}) require.main = import.meta;
    } catch {}
    return require;
  })(${REQUIRE})`,
  module: "import.meta",
};

/**
 * TypeScript outside a `"type": "module"` package runs as an ES module, so that it may await at the
 * top level. But it was most likely written to be compiled to CommonJS.
 */
export const likeCommonJs = ({ isCommonJs }: Dialect): PluginObj => ({
  visitor: {
    Program: {
      exit(program) {
        const shims = Object.entries(COMMON_JS)
          .filter(([name]) => program.scope.hasGlobal(name) && !program.scope.hasOwnBinding(name))
          .map(([name, value]) => template.statement.ast(`const ${name} = ${value};`));
        const imports = program.node.body
          .filter((node) => t.isImportDeclaration(node))
          .filter(({ source }) => mayBeCommonJs(source.value, isCommonJs));
        program.node.body.unshift(...shims, ...imports.flatMap((node) => loosen(node, program)));
      },
    },
  },
});

function mayBeCommonJs(source: string, isProjectCommonJs: boolean): boolean {
  if (isBuiltin(source) || source.startsWith("trace.macro/")) return false;
  const isOwnCode = /^([./#~]|@\/)/.test(source) && !source.endsWith(".json");
  return !isOwnCode || isProjectCommonJs;
}

/**
 * Node sees only some of a CommonJS package's exports, and ignores `__esModule`.
 *
 *   import { map } from "lodash";
 *   import * as _lodash from "lodash"; var map = "map" in _lodash ? _lodash.map : _lodash.default?.map;
 */
function loosen(node: t.ImportDeclaration, { scope }: NodePath): t.Statement[] {
  const { specifiers } = node;
  if (!specifiers.length || specifiers.some((one) => t.isImportNamespaceSpecifier(one))) return [];
  const all = scope.generateUid(node.source.value);
  node.specifiers = [t.importNamespaceSpecifier(t.identifier(all))];
  return specifiers.map((specifier) => {
    const imported = t.isImportSpecifier(specifier) ? specifier.imported : t.identifier("default");
    const key = JSON.stringify(t.isIdentifier(imported) ? imported.name : imported.value);
    const value =
      key === '"default"'
        ? `${all}.default?.__esModule ? ${all}.default.default : ${all}.default`
        : `${key} in ${all} ? ${all}[${key}] : ${all}.default?.[${key}]`;
    return template.statement.ast(`var ${specifier.local.name} = ${value};`);
  });
}
