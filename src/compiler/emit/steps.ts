// The option `steps`: each assignment and each condition is reported as `TRACE` reports its arguments.
// `report(…)` stands for `_call && _traceValues(_at ??= _site(…), …)`, so nothing is called while tracing is off.
//
//   let total = 0;      →   let total = 0; report(total);
//   this.count++;       →   _step = ++this.count, report(_step);
//   if (isMember) {}    →   if (_step = !!isMember, report("if", _step), _step) {}
//   for (x of xs) {}    →   for (x of xs) { report(x); {} }
import type { types as t } from "@babel/core";
import type { Aliases } from "../../runtime/format/layouts/event-format.js";
import { namesIn } from "../analysis/aliases.js";
import type { FunctionPath } from "../analysis/functions.js";
import type { MacroOptions } from "../analysis/options.js";
import type { Location } from "../analysis/positions.js";
import { returnedBy, type Step, type StepValue } from "../analysis/steps.js";
import type { Expansion } from "./expansion.js";
import type { StatementPlace } from "./lines.js";
import { assign } from "./literals.js";
import { site } from "./sites.js";
import { rewriteOwn } from "./walk.js";

/** A step, with the source's labels and the place in the source. */
export type PlacedStep = Pick<Step, "node" | "keyword" | "values"> & { place: StatementPlace };

/** Adds the reports to `body`, whose function keeps its call in the variable `call`. */
export type MarkSteps = (call: string, body: t.Statement[]) => t.Statement[];

/** `location` is the function's. */
export function planSteps(
  file: Expansion,
  fn: FunctionPath,
  steps: PlacedStep[],
  location: Location,
  options: MacroOptions,
): MarkSteps {
  const { t } = file;
  const returned = returnedBy(t, fn);
  const isReturned = ({ variable: name }: StepValue): boolean =>
    !!name && returned.some((node) => t.isIdentifier(node, { name }));
  const inResult = options.result ? [] : returned.flatMap((node) => namesIn(t, node));
  const hidden = new Set([...options.redact, ...options.skip, ...inResult]);
  const isHidden = ({ mentions }: StepValue): boolean => mentions.some((name) => hidden.has(name));

  /** A variable that the function returns is masked as the function's result is. */
  function aliasesOf(values: StepValue[]): Aliases | undefined {
    const entries = values.flatMap((value) => {
      const names = new Set(
        isReturned(value) ? [...value.names, `${location.function}()`] : value.names,
      );
      names.delete(value.label);
      return names.size ? [[value.label, [...names]]] : [];
    });
    return entries.length ? Object.fromEntries(entries) : undefined;
  }

  function reportOf({ keyword, values, place: { line, column } }: PlacedStep): t.Expression {
    const labels = [...(keyword ? [null] : []), ...values.map(({ label }) => label)];
    const { first } = site(
      file,
      { ...location, line, column },
      { labels, aliases: aliasesOf(values) },
    );
    const args = values.map((value) =>
      isHidden(value)
        ? t.stringLiteral("[redacted]")
        : t.identifier(value.variable ?? file.names.local("step")),
    );
    return file.call("traceValues", first, ...(keyword ? [t.stringLiteral(keyword)] : []), ...args);
  }

  const reports = new Map(steps.map((step) => [step.node, { step, report: reportOf(step) }]));
  return (call, body) => markSteps(file, call, body, reports);
}

/** Whether a step needs the variable `_step`. */
export const needsTemporary = ({ values }: PlacedStep): boolean => !values[0]?.variable;

function markSteps(
  file: Expansion,
  call: string,
  body: t.Statement[],
  reports: Map<t.Node, { step: PlacedStep; report: t.Expression }>,
): t.Statement[] {
  const { t, names } = file;
  const temporary = names.local("step");

  function reportFor(node: t.Node | null | undefined): t.Expression | undefined {
    const found = node && reports.get(node);
    return found ? t.logicalExpression("&&", t.identifier(call), found.report) : undefined;
  }
  function afterDeclarations(statements: t.Statement[]): t.Statement[] {
    return statements.flatMap((statement) => {
      const report = t.isVariableDeclaration(statement) && reportFor(statement);
      return report ? [statement, t.expressionStatement(report)] : statement;
    });
  }
  const reported = (value: t.Expression, report: t.Expression): t.Expression =>
    t.sequenceExpression([assign(file, temporary, value), report, t.identifier(temporary)]);

  function rewrite(node: t.Node): t.Node {
    if (t.isBlockStatement(node)) node.body = afterDeclarations(node.body);
    if (t.isSwitchCase(node)) node.consequent = afterDeclarations(node.consequent);
    if (t.isForStatement(node) && t.isVariableDeclaration(node.init)) {
      const report = reportFor(node.init);
      const id = report && t.identifier(names.fresh("stepped"));
      if (id) node.init.declarations.push(t.variableDeclarator(id, report));
    }

    const [report, step] = [reportFor(node), reports.get(node)?.step];
    if (!report || !step) return node;
    if (t.isAssignmentExpression(node) || t.isUpdateExpression(node)) {
      if (!needsTemporary(step)) return t.sequenceExpression([node, report]);
      if (t.isUpdateExpression(node)) node.prefix = true; // So that it gives the new value.
      return t.sequenceExpression([assign(file, temporary, node), report]);
    }
    // The body stays a block of its own, since it may declare the loop's variable again.
    if (t.isForXStatement(node)) {
      node.body = t.blockStatement([t.expressionStatement(report), node.body]);
    } else if (t.isSwitchStatement(node)) {
      node.discriminant = reported(node.discriminant, report);
    } else if ("test" in node && node.test) {
      node.test = reported(t.unaryExpression("!", t.unaryExpression("!", node.test)), report);
    }
    return node;
  }

  return (rewriteOwn(t, t.blockStatement(body), rewrite) as t.BlockStatement).body;
}
