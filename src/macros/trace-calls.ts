// TRACE_CALLS(db); db.save(x)                     →   _traceCall(_at ??= _site(…), db, db.save, x)
// TRACE_CALLS(db, { through: hook }); db.save(x)   →   _callThrough(hook, _at ??= …, "db.save", db, db.save, x)
import type { NodePath, types as t } from "@babel/core";
import { definitionOf } from "../analysis/callees.js";
import { misuse } from "../analysis/errors.js";
import { readObject, valueOf } from "../analysis/options.js";
import { callLocation } from "../analysis/positions.js";
import { staticKey, unwrap } from "../analysis/syntax.js";
import { coveredCalls } from "../analysis/targets.js";
import { ownStatement, type Use } from "../analysis/uses.js";
import { calleeText, describeCall, rerouteCall } from "../emit/calls.js";
import type { Macro } from "../emit/macro-table.js";
import type { Expansion } from "../emit/expansion.js";
import { site } from "../emit/sites.js";

/** The `through` option. */
interface Hook {
  /** The hook's own code, whose calls are left alone. */
  definition: NodePath | undefined;
  referenceAt: (call: NodePath) => t.Expression;
}

export const traceCalls: Macro = (uses, file) => {
  const hooks = new Map<Use, Hook>();
  const macros = uses.map((use) => {
    const targets: NodePath[] = [...use.call.get("arguments")];
    const last = targets.at(-1);
    const through = last && isOptions(last) ? readThrough(targets.pop() as NodePath) : undefined;
    if (through && !file.strip) hooks.set(use, planHook(file, use, through));
    else file.edits.remove(ownStatement(use));
    return { use, targets };
  });

  const covered = coveredCalls(file.program, file.calls, macros);
  for (const [call, use] of file.strip ? [] : covered) {
    const hook = hooks.get(use);
    const isInHook = call.find(
      ({ node }) => node === hook?.definition?.node || node === use.call.node,
    );
    if (isInHook || !file.claim(call)) continue;
    if (hook) {
      rerouteCall(file, call, "callThrough", [hook.referenceAt(call), ...describeCall(file, call)]);
    } else {
      const { first } = site(file, callLocation(call), { name: calleeText(call) });
      rerouteCall(file, call, "traceCall", [first]);
    }
  }
};

/** Options in a variable count too, so that they are refused and not taken for a target. */
function isOptions(argument: NodePath): boolean {
  const value = definitionOf(argument);
  if (!value?.isObjectExpression()) return false;
  const [only, ...others] = value.node.properties;
  const isThrough = !!only && "key" in only && staticKey(only) === "through" && !others.length;
  return isThrough || value.node === unwrap(argument).node;
}

function readThrough(options: NodePath): NodePath<t.ObjectMember> | undefined {
  const through = readObject(options, "the options of TRACE_CALLS()", ["through"]).get("through");
  const value = through && valueOf(through);
  if (value && (value.isLiteral() || value.isObjectExpression() || value.isArrayExpression())) {
    throw misuse(
      value,
      "through is not a function. Give it one, as in (call, proceed) => proceed().",
    );
  }
  return through;
}

function planHook(file: Expansion, use: Use, through: NodePath<t.ObjectMember>): Hook {
  const { t, edits, expression, statements } = file;
  const statement = ownStatement(use);
  const value = valueOf(through);
  const found = definitionOf(value);
  const definition = found?.isFunction() ? found : undefined;
  const local = file.names.fresh("hook");

  // A name is read at each call. Where a local shadows it, a function reaches it.
  if (value.isIdentifier()) {
    const { name } = value.node;
    const binding = value.scope.getBinding(name);
    let isShadowed = false;
    edits.replaceStatement(statement, () =>
      isShadowed ? statements`function ${local}() { return ${name}; }` : [],
    );
    const referenceAt = (call: NodePath): t.Expression => {
      if (call.scope.getBinding(name) === binding) return expression`${name}`;
      isShadowed = true;
      return expression`${local}()`;
    };
    return { definition, referenceAt };
  }

  // Anything else is evaluated once: where the macro stands or, for a function, as the block starts.
  const hook = (): t.Expression => {
    const { node } = through;
    return node.type === "ObjectMethod"
      ? t.functionExpression(null, node.params, node.body, node.generator, node.async)
      : (node.value as t.Expression);
  };
  // A `let` is new for each turn of a loop. A module's `var` can be read by a circular import.
  const kind = statement.parent === file.program.node ? "var" : "let";
  edits.prepend(statement, () =>
    t.variableDeclaration(kind, [t.variableDeclarator(t.identifier(local), definition && hook())]),
  );
  edits.replaceStatement(statement, () => (definition ? [] : statements`${local} = ${hook()};`));
  return { definition, referenceAt: () => expression`${local}` };
}
