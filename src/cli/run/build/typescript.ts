// Small plugins for where programs count on what tsc does, and Babel does otherwise.
import { type NodePath, type PluginObj, template, types as t } from "@babel/core";
import { isBuiltin } from "node:module";

/** Where fields are assigned and not defined, `name: string;` is only a type. */
export const dropBareFields: PluginObj = {
  visitor: {
    Program(program) {
      program.traverse({
        ClassProperty(field) {
          if (!field.node.value && !field.node.decorators?.length) field.remove();
        },
      });
    },
  },
};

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
export const likeCommonJs: PluginObj = {
  visitor: {
    Program: {
      exit(program) {
        const shims = Object.entries(COMMON_JS)
          .filter(([name]) => program.scope.hasGlobal(name) && !program.scope.hasOwnBinding(name))
          .map(([name, value]) => template.statement.ast(`const ${name} = ${value};`));
        const imports = program.node.body.filter((node) => t.isImportDeclaration(node));
        program.node.body.unshift(...shims, ...imports.flatMap((node) => loosen(node, program)));
      },
    },
  },
};

/**
 * Node sees only some of a CommonJS package's exports, and ignores `__esModule`.
 *
 *   import { map } from "lodash";
 *   import * as _lodash from "lodash"; var map = "map" in _lodash ? _lodash.map : _lodash.default?.map;
 */
function loosen(node: t.ImportDeclaration, { scope }: NodePath): t.Statement[] {
  const source = node.source.value;
  const isOwnCode = /^([./#~]|@\/|trace\.macro\/)/.test(source) && !source.endsWith(".json");
  if (isOwnCode || isBuiltin(source)) return [];
  const { specifiers } = node;
  if (!specifiers.length || specifiers.some((one) => t.isImportNamespaceSpecifier(one))) return [];
  const all = scope.generateUid(source);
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
