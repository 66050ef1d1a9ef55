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
import type { NodePath, types as t } from "@babel/core";
import type { Aliases } from "../../runtime/format/layouts/event-format.js";
import { parameterAliases } from "../analysis/aliases.js";
import { isAsWritten } from "../analysis/as-written.js";
import { selfName } from "../analysis/callees.js";
import { awaitsAssignments, hasPlainAssignments } from "../analysis/constructors.js";
import { type FunctionPath, isConstructor, reads } from "../analysis/functions.js";
import { makerOf } from "../analysis/makers.js";
import type { MacroOptions } from "../analysis/options.js";
import { parameterNames } from "../analysis/parameters.js";
import { locate, type Location } from "../analysis/positions.js";
import { fileOf } from "../analysis/source.js";
import { findSteps } from "../analysis/steps.js";
import { splitAtSuper, writeAssignments } from "./around-super.js";
import type { Expansion } from "./expansion.js";
import { keepHoisting } from "./hoisting.js";
import { markLines, type PlaceFinder, UNKNOWN_PLACE } from "./lines.js";
import { newTarget, objectLiteral } from "./literals.js";
import { markFunction } from "./promises.js";
import { captureResults } from "./results.js";
import { site } from "./sites.js";
import { needsTemporary, type PlacedStep, planSteps } from "./steps.js";
import { type MarkSuspensions, planSuspensions } from "./suspensions.js";
import { parameterValues } from "./values.js";

/** What a function's events are to say: its place, its name and its input. */
export interface Description {
  location: Location;
  /** The expressions that give the parameters' values, by name. */
  values: Map<string, t.Node>;
  aliases: Aliases | undefined;
  /** For the option `lines`. */
  placeOf: PlaceFinder;
  /** Empty without the option `steps`. */
  steps: PlacedStep[];
  /** The inner function that has the source's statements, if a compiler has made a state machine of them. */
  stateMachine?: t.Function | undefined;
  /** Called in an edit, when the expressions of the `fields` option have been expanded. */
  fields?: () => t.Expression | undefined;
}

/** The description of a function in source code. `run` describes compiled functions in its own way. */
export function describeFunction(
  file: Expansion,
  fn: FunctionPath,
  location: Location,
  options: MacroOptions,
): Description {
  const values = parameterValues(file, fn, options);
  const placeOf: PlaceFinder = ({ loc }) => {
    const place = loc ? locate(fn, loc.start, "") : undefined;
    return place && place.file !== location.file ? UNKNOWN_PLACE : place;
  };
  const steps = (options.steps ? findSteps(file.t, fn) : []).flatMap((step) => {
    const place = placeOf(step.anchor);
    const isSources = step.values.every(({ written }) => isAsWritten(fileOf(fn), written));
    return place?.line && isSources ? { ...step, place } : [];
  });
  return { location, values, aliases: parameterAliases(fn.node, values), placeOf, steps };
}

export function instrument(
  file: Expansion,
  fn: FunctionPath,
  { location, values, aliases, fields, placeOf, steps, stateMachine }: Description,
  options: MacroOptions,
): void {
  const { t } = file;
  file.instrumented.add(fn.node);
  const { first, again } = site(file, location, { aliases });
  const instance = instanceOf(file, fn, location.function);
  // An instance is likely to hold what its constructor was given.
  const holdsSecret = instance && parameterNames(fn.node).some((name) => options.redact.has(name));

  function entry({ call, maker }: Variables): t.Statement[] {
    const extras = Object.entries({
      fields: fields?.(),
      result: (!options.result || holdsSecret) && t.booleanLiteral(false),
      instance,
      await: options.await && t.booleanLiteral(true),
      root: options.root && t.booleanLiteral(true),
      maker: maker && !options.root && t.identifier(maker),
    }).filter((entry): entry is [string, t.Expression] => !!entry[1]);
    const literals = (extras.length ? [values, extras] : [values]).map((entries) =>
      objectLiteral(file, entries),
    );
    return file.statements`${call} = ${first}.on && ${file.call("enter", again, ...literals)};`;
  }

  if (options.await) markFunction(file, fn);

  const markSuspensions =
    fn.node.async || fn.node.generator || stateMachine ? planSuspensions(file, fn) : undefined;
  const markSteps = steps.length ? planSteps(file, fn, steps, location, options) : undefined;

  let guard = guardWhole;
  if (awaitsAssignments(fn)) {
    if (hasPlainAssignments(fn)) writeAssignments(file, fn);
    else guard = guardAroundSuper;
  }
  file.edits.rewriteBody(fn, (body) => {
    const variables = variablesOf(file, fn);
    if (options.lines) {
      const holder = stateMachine?.body as t.BlockStatement | undefined;
      if (holder) holder.body = markLines(file, variables.call, holder.body, placeOf);
      else body = markLines(file, variables.call, body, placeOf);
    }
    if (markSteps) body = markSteps(variables.call, body);
    const temporaries = steps.some(needsTemporary) ? [t.identifier(file.names.local("step"))] : [];
    const declarators = [...outcome(file, variables.call), ...temporaries].map((name) =>
      t.variableDeclarator(name),
    );
    return [
      t.variableDeclaration("var", declarators),
      ...guard(file, fn.node, variables.call, () => entry(variables), body, markSuspensions),
    ];
  });
}

/** The variable for a function's call, and the one for the call that made the function. */
interface Variables {
  call: string;
  maker: string | undefined;
}

/** Each level of traced functions has its own name for the call, so that a callback can read its maker's. */
function variablesOf({ names, instrumented }: Expansion, fn: FunctionPath): Variables {
  // `fn`, and the traced functions around it, the outermost first.
  const levels = fn
    .getAncestry()
    .filter(({ node }) => instrumented.has(node))
    .reverse();
  const nameOf = ({ node }: NodePath): string =>
    names.local(
      "call",
      levels.findIndex((level) => level.node === node),
    );
  const maker = makerOf(fn, ({ node }) => instrumented.has(node));
  return { call: nameOf(fn), maker: maker && nameOf(maker) };
}

/** The entry goes inside the `try`, where the expressions of `fields` can see the body's functions. */
function guardWhole(
  file: Expansion,
  fn: t.Function,
  call: string,
  entry: () => t.Statement[],
  original: t.Statement[],
  markSuspensions: MarkSuspensions | undefined,
): t.Statement[] {
  const { t } = file;
  const body = t.blockStatement(keepHoisting(file, fn, original));
  captureResults(file, fn, call, body);
  markSuspensions?.(call, body);
  return guarded(file, call, [...entry(), ...body.body], exit(file, fn, call));
}

/**
 * Where `super()` must stay a statement of the body, no `try` can catch what it throws. So the
 * constructor's call leaves the stack during `super()`, and the stack is right even after a throw.
 */
function guardAroundSuper(
  file: Expansion,
  fn: t.Function,
  call: string,
  entry: () => t.Statement[],
  original: t.Statement[],
): t.Statement[] {
  const { t, names, statements } = file;
  const body = t.blockStatement(original);
  captureResults(file, fn, call, body);
  const { shared, before, superCall, after } = splitAtSuper(file, [...entry(), ...body.body]);
  const ready = names.local("ready");
  const mark = (helper: "beforeSuper" | "resume"): t.Statement =>
    t.expressionStatement(file.call(helper, t.identifier(call)));
  const pause = t.blockStatement([
    t.ifStatement(t.identifier(ready), mark("beforeSuper"), exit(file, fn, call)),
  ]);
  // In a block, a `using` would end before `super()`.
  const first = before.some((node) => t.isVariableDeclaration(node, { kind: "using" }))
    ? [...before.slice(0, 1), mark("beforeSuper"), ...before.slice(1)]
    : guarded(file, call, [...before, ...statements`var ${ready} = true;`], pause);
  return [
    ...shared,
    ...first,
    superCall,
    ...guarded(file, call, [mark("resume"), ...after], exit(file, fn, call)),
  ];
}

const outcome = ({ t, names }: Expansion, call: string): t.Identifier[] =>
  [call, names.local("result"), names.local("threw")].map((name) => t.identifier(name));

function exit(file: Expansion, fn: t.Function, call: string): t.Statement {
  return fn.async && !fn.generator
    ? file.t.returnStatement(file.call("exitAsync", ...outcome(file, call)))
    : file.t.expressionStatement(file.call("exit", ...outcome(file, call)));
}

function guarded(
  file: Expansion,
  call: string,
  body: t.Statement[],
  leave: t.Statement,
): t.Statement[] {
  const [, result, threw] = outcome(file, call);
  const error = file.names.local("error");
  return file.statements`
    try {
      ${body}
    } catch (${error}) {
      ${threw} = true;
      throw ${result} = ${error};
    } finally {
      if (${call}) ${leave}
    }`;
}

/** The option `instance`, for a constructor. A plain `function` counts as one if it has a capital and reads `this`. */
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
