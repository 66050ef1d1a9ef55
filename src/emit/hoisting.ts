import type { types as t } from "@babel/core";
import { boundNames } from "../analysis/parameters.js";
import type { Expansion } from "./expansion.js";
import { someOwn } from "./walk.js";

/**
 * Readies a function's statements to move into a block. There a function declaration is like a
 * `let`, so one becomes a `var` if its name is in the parameter list, or is also that of a `var` or of
 * another function.
 *
 *   var x; function x() {}   →   var x = function () {}; var x;
 */
export function keepHoisting({ t }: Expansion, fn: t.Function, body: t.Statement[]): t.Statement[] {
  if (!body.some((node) => node.type === "FunctionDeclaration")) return body;
  const seen = new Set(["arguments"]);
  for (const parameter of fn.params) {
    t.traverseFast(parameter, (node) => void (node.type === "Identifier" && seen.add(node.name)));
  }
  const shared = new Set<string>();
  someOwn(t, t.blockStatement(body), (node) => {
    for (const name of hoistedNames(node)) (seen.has(name) ? shared : seen).add(name);
    return false;
  });

  const hoisted: t.Statement[] = [];
  const rest = body.filter((node) => {
    if (node.type !== "FunctionDeclaration" || !node.id || !shared.has(node.id.name)) return true;
    const value: t.FunctionExpression = { ...node, type: "FunctionExpression", id: null };
    hoisted.push(t.variableDeclaration("var", [t.variableDeclarator(node.id, value)]));
    return false;
  });
  return [...hoisted, ...rest];
}

function hoistedNames(node: t.Node): string[] {
  if (node.type === "FunctionDeclaration") return boundNames(node.id ?? null);
  if (node.type !== "VariableDeclaration" || node.kind !== "var") return [];
  return node.declarations.flatMap(({ id }) => boundNames(id));
}
