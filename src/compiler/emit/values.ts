import type { NodePath, types as t } from "@babel/core";
import type { FunctionPath } from "../analysis/functions.js";
import type { MacroOptions } from "../analysis/options.js";
import { isShadowed, parameterNames } from "../analysis/parameters.js";
import { hasReceiver } from "../analysis/receivers.js";
import type { Expansion } from "./expansion.js";
import { objectLiteral } from "./literals.js";

/** The parameters' values by name, as read at `place`. Without a place, as read on entry. */
export function parameterValues(
  file: Expansion,
  fn: FunctionPath,
  options: MacroOptions,
  place?: NodePath,
): Map<string, t.Node> {
  const { skip, redact } = options;
  const values = new Map<string, t.Node>();
  if (options.this && hasReceiver(fn, place)) values.set("this", file.t.thisExpression());
  for (const name of parameterNames(fn.node)) {
    if (skip.has(name)) continue;
    if (redact.has(name)) values.set(name, file.t.stringLiteral("[redacted]"));
    else if (place && isShadowed(name, place, fn)) values.set(name, alias(file, fn, name));
    else values.set(name, file.t.identifier(name));
  }
  return values;
}

/** An expression that reads the parameter `name` where a local shadows it. Renaming the local could change a function's `name`. */
function alias(file: Expansion, fn: FunctionPath, name: string): t.Expression {
  const { expression, statements } = file;
  const local = file.names.fresh(name);
  const isConstant = fn.scope.getOwnBinding(name)?.constant;
  const value = isConstant ? expression`${name}` : expression`() => ${name}`;
  file.edits.rewriteBody(fn, (body) => [...statements`const ${local} = ${value};`, ...body]);
  return isConstant ? expression`${local}` : expression`${local}()`;
}

/** `{ userId: () => user.id }`. Call it in an edit, when the expressions have been expanded. */
export function deferredFields(
  file: Expansion,
  { fields }: MacroOptions,
): t.Expression | undefined {
  if (!fields.size) return undefined;
  return objectLiteral(
    file,
    Array.from(fields, ([name, { node }]) => [name, file.expression`() => ${node.value}`]),
  );
}
