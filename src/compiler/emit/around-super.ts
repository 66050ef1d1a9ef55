// A subclass's constructor whose types another compiler will strip: see analysis/constructors.ts.
import type { types as t } from "@babel/core";
import { assignedFields, isSuperStatement, parameterProperties } from "../analysis/constructors.js";
import { type FunctionPath, holderOf } from "../analysis/functions.js";
import { boundNames } from "../analysis/parameters.js";
import { unwrapNode } from "../analysis/syntax.js";
import type { Expansion } from "./expansion.js";
import { shareDeclarations } from "./hoisting.js";
import { assign } from "./literals.js";

/**
 * Writes out the assignments that the later compiler would add. That compiler keeps or drops a bare
 * field by `useDefineForClassFields`, so each property is still defined, or only assigned, as before.
 *
 *   n = 1; constructor(readonly id) { super(); }
 *   →   id; n; constructor(id) { super(); this.id = id; this.n = 1; }
 */
export function writeAssignments({ t, edits }: Expansion, fn: FunctionPath): void {
  const { node } = fn;
  const names = parameterProperties(node).flatMap(({ parameter }) => boundNames(parameter));
  const fields = assignedFields(fn);
  const members = (holderOf(fn).node as t.Class).body;
  const assignment = (key: t.Expression, value: t.Expression): t.Statement => {
    const property = t.memberExpression(t.thisExpression(), key, key.type !== "Identifier");
    return t.expressionStatement(t.assignmentExpression("=", property, value));
  };

  edits.rewriteBody(fn, (body) => {
    body.splice(
      body.findIndex(isSuperStatement) + 1,
      0,
      ...names.map((name) => assignment(t.identifier(name), t.identifier(name))),
      ...fields.map(({ key, value }) => assignment(t.cloneNode(key), value as t.Expression)),
    );
    for (const field of fields) field.value = null;
    members.body = [...names.map((name) => t.classProperty(t.identifier(name))), ...members.body];
    node.params = node.params.map((param) =>
      param.type === "TSParameterProperty" ? param.parameter : param,
    );
    return body;
  });
}

/** A body in two parts that can each move into a block, and what must stay outside them. */
export interface Split {
  shared: t.Statement[];
  before: t.Statement[];
  superCall: t.Statement;
  after: t.Statement[];
}

/**
 * The arguments of `super()` are evaluated in `before`, so that only the call is left between the parts.
 *
 *   check(); super(load(), 1); run();   →   check(); _value = load();  |  super(_value, 1);  |  run();
 */
export function splitAtSuper(file: Expansion, body: t.Statement[]): Split {
  const { t, names, statements } = file;
  const index = body.findIndex(isSuperStatement);
  const superCall = body[index] as t.ExpressionStatement;
  const call = unwrapNode(superCall.expression) as t.CallExpression;
  const before = body.slice(0, index);
  const temporaries: t.Statement[] = [];

  function evaluated(value: t.Expression): t.Identifier {
    const name = names.fresh("value");
    temporaries.push(...statements`var ${name};`);
    before.push(t.expressionStatement(assign(file, name, value)));
    return t.identifier(name);
  }
  call.arguments = call.arguments.map((argument) => {
    if (t.isSpreadElement(argument)) {
      return t.spreadElement(evaluated(t.arrayExpression([argument])));
    }
    return t.isImmutable(argument) && t.isLiteral(argument)
      ? argument
      : evaluated(argument as t.Expression);
  });

  const parts = shareDeclarations(file, before, body.slice(index + 1));
  return { ...parts, shared: [...temporaries, ...parts.shared], superCall };
}
