// TRACE_ALL_PARAMETERS();   →   if ((_at ??= _site(…)).on) _traceParameters(_at, { from, amount });
import type { types as t } from "@babel/core";
import { parameterAliases } from "../analysis/aliases.js";
import { assertFieldsDoNotSuspend, PARAMETER_OPTIONS, readOptions } from "../analysis/options.js";
import { functionOf, parameterNames } from "../analysis/parameters.js";
import { locationOf } from "../analysis/positions.js";
import { statementOf } from "../analysis/syntax.js";
import type { Macro } from "../emit/macro-table.js";
import { nothing, objectLiteral } from "../emit/literals.js";
import { site } from "../emit/sites.js";
import { deferredFields, parameterValues } from "../emit/values.js";

export const traceAllParameters: Macro = (uses, file) => {
  const { edits, expression, statements } = file;
  for (const use of uses) {
    const fn = functionOf(use);
    const options = readOptions(use, [...PARAMETER_OPTIONS, "this"], parameterNames(fn.node));
    assertFieldsDoNotSuspend(options);
    const statement = statementOf(use.call);
    if (file.strip) {
      if (statement) edits.remove(statement);
      else edits.replace(use.call, () => nothing(file));
      continue;
    }

    const values = parameterValues(file, fn, options, use.call);
    const { first, again } = site(file, locationOf(use.name), {
      aliases: parameterAliases(fn.node, values),
    });
    const report = (): t.Expression => {
      const fields = deferredFields(file, options);
      const extras = fields ? [expression`{ fields: ${fields} }`] : [];
      return file.call("traceParameters", again, objectLiteral(file, values), ...extras);
    };
    if (statement) {
      edits.replaceStatement(statement, () => statements`if (${first}.on) ${report()};`);
    } else edits.replace(use.call, () => expression`${first}.on ? ${report()} : void 0`);
  }
};
