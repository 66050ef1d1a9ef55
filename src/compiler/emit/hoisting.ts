import type { types as t } from "@babel/core";
import { boundNames } from "../analysis/parameters.js";
import type { Expansion } from "./expansion.js";
import { toClassExpression } from "./literals.js";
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
    if (node.type === "TSDeclareFunction") return !shared.has(node.id?.name ?? ""); // An overload.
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

/**
 * Readies one body's statements to move into two blocks. Functions stay outside both, and a
 * variable or a class that is named outside its own block becomes a `var`.
 */
export function shareDeclarations(
  { t }: Expansion,
  first: t.Statement[],
  second: t.Statement[],
): Record<"shared" | "before" | "after", t.Statement[]> {
  const isFunction = ({ type }: t.Node): boolean =>
    /^(FunctionDeclaration|TSDeclareFunction)$/.test(type);
  const functions = [...first, ...second].filter(isFunction);
  const shared = [...functions];

  function share(own: t.Statement[], other: t.Statement[]): t.Statement[] {
    const mentioned = new Set<string>();
    t.traverseFast(t.blockStatement([...other, ...functions]), (node) => {
      if (node.type === "Identifier" || node.type === "JSXIdentifier") mentioned.add(node.name);
    });
    const isMentioned = ({ id }: { id?: t.Node | null }): boolean =>
      boundNames(id ?? null).some((name) => mentioned.has(name));

    return own.flatMap((node) => {
      if (node.type === "VariableDeclaration" && node.declarations.some(isMentioned)) {
        if (node.kind === "let" || node.kind === "const") node.kind = "var";
      } else if (node.type === "ClassDeclaration" && node.id && isMentioned(node)) {
        const declarator = t.variableDeclarator(t.cloneNode(node.id), toClassExpression(node));
        return t.variableDeclaration("var", [declarator]);
      } else if (node.type === "TSEnumDeclaration" && isMentioned(node)) {
        shared.push(node);
        return [];
      }
      return isFunction(node) ? [] : node;
    });
  }
  return { before: share(first, second), after: share(second, first), shared };
}
