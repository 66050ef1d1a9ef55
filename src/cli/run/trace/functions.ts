// `--trace`: what `TRACE_ALL_FUNCTIONS({ callbacks: true, await: true, lines: true })` would do to the source.
import { relative, sep } from "node:path";
import { parameterAliases } from "../../../compiler/analysis/aliases.js";
import { tracedName } from "../../../compiler/analysis/callbacks.js";
import { isElsewhere } from "../../../compiler/analysis/elsewhere.js";
import { type FunctionPath, nameOrStart } from "../../../compiler/analysis/functions.js";
import { DEFAULT_OPTIONS, type MacroOptions } from "../../../compiler/analysis/options.js";
import { type Location, locationOf } from "../../../compiler/analysis/positions.js";
import { borrowsReceiver } from "../../../compiler/analysis/receivers.js";
import { findAll } from "../../../compiler/analysis/search.js";
import type { Expansion } from "../../../compiler/emit/expansion.js";
import {
  type Description,
  describeFunction,
  instrument,
} from "../../../compiler/emit/instrument.js";
import { functionMatcher } from "../../name-pattern.js";
import type { Read } from "../files.js";
import type { TraceJob } from "./job.js";
import { findBody, instrumentLowered } from "./lowering.js";
import { type Mappings, startOf } from "./mappings.js";
import { findOriginals } from "./originals.js";
import { findParameters } from "./parameters.js";
import { placeFinder } from "./statements.js";
import { pairSteps } from "./steps.js";

const OPTIONS: MacroOptions = { ...DEFAULT_OPTIONS, await: true, lines: true };

/** Returns those patterns of `--steps` that have given a function steps. */
export function traceFunctions(
  file: Expansion,
  job: TraceJob,
  mappings: Mappings | undefined,
  read: Read,
): string[] {
  if (!job.selected.length) return [];
  const functions = findAll(file.t, file.program, file.t.isFunction);
  const descriptions = mappings
    ? traceCompiled(file, functions, job, mappings, read)
    : traceSource(file, functions, job);
  return descriptions.flatMap(({ location, steps }) =>
    steps.length ? stepPatterns(job, location) : [],
  );
}

/** The patterns of `--steps` that choose the function at `location`. */
const stepPatterns = ({ steps }: TraceJob, { function: name, file }: Location): string[] =>
  steps.filter((pattern) => functionMatcher(pattern)(name, file));

function traceSource(file: Expansion, functions: FunctionPath[], job: TraceJob): Description[] {
  return functions.flatMap((fn) => {
    if (isElsewhere(fn) || !file.claim(fn)) return [];
    const location = locationOf(nameOrStart(fn), tracedName(fn));
    const options = {
      ...OPTIONS,
      this: job.hasThis && !borrowsReceiver(fn),
      steps: stepPatterns(job, location).length > 0,
    };
    const description = describeFunction(file, fn, location, options);
    instrument(file, fn, description, options);
    return description;
  });
}

function traceCompiled(
  file: Expansion,
  functions: FunctionPath[],
  job: TraceJob,
  mappings: Mappings,
  read: Read,
): Description[] {
  const originals = findOriginals(functions, job, mappings, read);
  return [...originals].flatMap(([fn, original]) => {
    if (!original.isWanted) return [];
    const body = findBody(file, fn, original.node, (node) => originals.has(node));
    if (!file.claim(body.fn)) return [];

    const place = mappings.leavesPackage
      ? { ...startOf(nameOrStart(fn).node), source: job.file }
      : original.place;
    const location = {
      file: relative(job.root, place.source).replaceAll(sep, "/"),
      line: place.line,
      column: place.column + 1,
      function: original.name,
    };
    const { values: parameters, prologue } = findParameters(file, body, original, mappings);
    // An arrow that is lowered to a function has lost its `this`.
    const keepsThis =
      original.node.type !== "ArrowFunctionExpression" || fn.isArrowFunctionExpression();
    const hasThis = job.hasThis && original.hasReceiver && keepsThis;
    const values = hasThis
      ? new Map([["this", file.t.thisExpression()], ...parameters])
      : parameters;
    const placeOf = placeFinder(original, mappings);
    const source = stepPatterns(job, location).length ? original.path : undefined;
    const description: Description = {
      location,
      values,
      aliases: parameterAliases(original.node, values),
      placeOf,
      steps: source ? pairSteps(body.fn, source, placeOf, mappings) : [],
      stateMachine: body.stateMachine,
    };
    instrumentLowered(file, body, prologue, (target) =>
      instrument(file, target, description, OPTIONS),
    );
    return description;
  });
}
