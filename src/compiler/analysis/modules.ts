import type { NodePath, types as t } from "@babel/core";
import { boundNames } from "./parameters.js";
import { type CallLike, isMember, parentOf, wrapped } from "./syntax.js";
import { isTypeImport } from "./uses.js";

const canonical = (specifier: string): string => specifier.replace(/^node:/, "");

/**
 * Looks up what a file takes from a module: the bindings' declarations, and any `require` calls.
 * Undefined for a module that it does not import.
 */
export function findModuleRoots(
  program: NodePath<t.Program>,
  calls: NodePath<CallLike>[],
): (specifier: string) => t.Node[] | undefined {
  const modules = new Map<string, t.Node[]>();
  function add(source: t.Node | undefined, roots: t.Node[]): void {
    if (source?.type !== "StringLiteral") return;
    const specifier = canonical(source.value);
    modules.set(specifier, [...(modules.get(specifier) ?? []), ...roots]);
  }

  for (const statement of program.get("body")) {
    const { node } = statement;
    if (node.type === "ImportDeclaration" && !isTypeImport(node)) {
      add(
        node.source,
        declarations(
          statement,
          node.specifiers.map(({ local }) => local.name),
        ),
      );
    } else if (node.type === "TSImportEqualsDeclaration" && "expression" in node.moduleReference) {
      add(node.moduleReference.expression, declarations(statement, [node.id.name]));
    }
  }
  for (const call of calls) {
    const { callee, arguments: args } = call.node;
    if (callee.type === "Identifier" && callee.name === "require") {
      add(args[0], [call.node, ...receivers(call)]);
    }
  }
  return (specifier) => modules.get(canonical(specifier));
}

/** The bindings in `const { a, b } = require("m").c` or `a = require("m")`. */
function receivers(expression: NodePath): t.Node[] {
  const value = wrapped(expression);
  const parent = parentOf(value);
  if (isMember(parent) && value.key === "object") return receivers(parent);
  if (parent.isVariableDeclarator()) return declarations(parent, boundNames(parent.node.id));
  return parent.isAssignmentExpression() ? declarations(parent, boundNames(parent.node.left)) : [];
}

function declarations(place: NodePath, names: string[]): t.Node[] {
  return names.flatMap((name) => place.scope.getBinding(name)?.identifier ?? []);
}
