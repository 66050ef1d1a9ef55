import type { types as t } from "@babel/core";
import { isAnonymousDefinition } from "../analysis/syntax.js";
import type { Expansion } from "./expansion.js";

const isName = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key);

/** `{ a, b: value, "c d": value }`. A key called `__proto__` stays a key. */
export function objectLiteral(
  { t }: Expansion,
  entries: Iterable<[string, t.Node]>,
): t.ObjectExpression {
  return t.objectExpression(
    Array.from(entries, ([key, value]) => {
      const computed = key === "__proto__";
      const name = isName(key) && !computed ? t.identifier(key) : t.stringLiteral(key);
      const shorthand = name.type === "Identifier" && t.isIdentifier(value, { name: key });
      return t.objectProperty(name, value as t.Expression, computed, shorthand);
    }),
  );
}

/** `void 0`, since the name `undefined` can be shadowed. */
export const nothing = ({ t }: Expansion): t.Expression =>
  t.unaryExpression("void", t.numericLiteral(0));

export const newTarget = ({ t }: Expansion): t.Expression =>
  t.metaProperty(t.identifier("new"), t.identifier("target"));

/** `(0, value)`: the value alone, with no `this` for a call and no name from a variable. */
export const detached = ({ t }: Expansion, value: t.Expression): t.Expression =>
  t.sequenceExpression([t.numericLiteral(0), value]);

/** `name = value`, where an anonymous function does not take the generated name. */
export function assign(file: Expansion, name: string, value: t.Expression): t.Expression {
  const right = isAnonymousDefinition(value) ? detached(file, value) : value;
  return file.t.assignmentExpression("=", file.t.identifier(name), right);
}

/** Drops `abstract`, and the abstract members, which only a declaration can have. */
export function toClassExpression(node: t.ClassDeclaration): t.ClassExpression {
  node.body.body = node.body.body.filter((member) => !(member as t.ClassMethod).abstract);
  return { ...node, type: "ClassExpression", abstract: false } as t.ClassExpression;
}
