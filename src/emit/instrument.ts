// Instruments a function in place.
//
//   function f(a) {           function f(a) {
//     TRACE_FUNCTION();         var _call, _result, _threw;
//     return a + 1;             try {
//   }                             _call = (_at ??= _site(…)).on && _enter(_at, { a });
//                                 return _result = a + 1;
//                               } catch (_error) {
//                                 _threw = true;
//                                 throw _result = _error;
//                               } finally {
//                                 if (_call) _exit(_call, _result, _threw);
//                               }
//                             }
import type { types as t } from "@babel/core";
import { selfName } from "../analysis/callees.js";
import { type FunctionPath, isConstructor, reads } from "../analysis/functions.js";
import type { Options } from "../analysis/options.js";
import { parameterNames } from "../analysis/parameters.js";
import type { Location } from "../analysis/positions.js";
import type { Expansion } from "./expansion.js";
import { keepHoisting } from "./hoisting.js";
import { newTarget, objectLiteral } from "./literals.js";
import { captureResults } from "./results.js";
import { site } from "./sites.js";
import { markSuspensions } from "./suspensions.js";
import { parameterValues } from "./values.js";

export function instrument(
  file: Expansion,
  fn: FunctionPath,
  location: Location,
  options: Options,
  fields: () => t.Expression | undefined,
): void {
  const { t, names, statements } = file;
  const [call, result, threw, error] = ["call", "result", "threw", "error"].map((hint) =>
    names.local(hint),
  ) as [string, string, string, string];
  const { first, again } = site(file, location);
  const values = objectLiteral(file, parameterValues(file, fn, options));
  const instance = instanceOf(file, fn, location.function);
  // An instance is likely to hold what its constructor was given.
  const holdsSecret = instance && parameterNames(fn.node).some((name) => options.redact.has(name));

  file.edits.rewriteBody(fn, (original) => {
    const body = t.blockStatement(keepHoisting(file, fn.node, original));
    captureResults(file, fn.node, body);
    if (fn.node.async || fn.node.generator) markSuspensions(file, fn.node, body);

    const extras = Object.entries({
      fields: fields(),
      result: (!options.result || holdsSecret) && t.booleanLiteral(false),
      instance,
      await: options.await && t.booleanLiteral(true),
      root: options.root && t.booleanLiteral(true),
    }).filter((entry): entry is [string, t.Expression] => !!entry[1]);
    const enter = file.call(
      "enter",
      again,
      values,
      ...(extras.length ? [objectLiteral(file, extras)] : []),
    );
    const outcome = [call, result, threw].map((name) => t.identifier(name));
    const exit =
      fn.node.async && !fn.node.generator
        ? t.returnStatement(file.call("exitAsync", ...outcome))
        : t.expressionStatement(file.call("exit", ...outcome));

    // The entry is inside the block, where the fields can see the body's functions.
    return statements`
      var ${call}, ${result}, ${threw};
      try {
        ${call} = ${first}.on && ${enter};
        ${body.body}
      } catch (${error}) {
        ${threw} = true;
        throw ${result} = ${error};
      } finally {
        if (${call}) ${exit}
      }`;
  });
}

/** The caller of a constructor gets `this`. An old-style one is known by its capital and its `this`. */
function instanceOf(file: Expansion, fn: FunctionPath, name: string): t.Expression | undefined {
  const { expression } = file;
  if (isConstructor(fn)) return expression`() => this`;
  const { type, async, generator, id } = fn.node as t.FunctionExpression;
  const isPlain = type.startsWith("Function") && !async && !generator;
  if (!isPlain || !/(^|\.)[A-Z][^.]*$/.test(name) || !reads(fn, "this")) return undefined;
  if (id) return expression`() => ${newTarget(file)} && this`;
  // To lower `new.target`, Babel would give a nameless function a name.
  const self = selfName(fn);
  return self ? expression`() => (this instanceof ${self} ? this : void 0)` : undefined;
}
