// TRACE_FUNCTION(); instruments the function around it: see ../emit/instrument.ts.
import { misuse } from "../analysis/misuse.js";
import { assertFieldsDoNotSuspend, FUNCTION_OPTIONS, readOptions } from "../analysis/options.js";
import { functionOf, parameterNames } from "../analysis/parameters.js";
import { locationOf } from "../analysis/positions.js";
import { statementOf } from "../analysis/syntax.js";
import type { Macro } from "../emit/macro-table.js";
import { describeFunction, instrument } from "../emit/instrument.js";
import { deferredFields } from "../emit/values.js";

export const traceFunction: Macro = (uses, file) => {
  for (const use of uses) {
    const fn = functionOf(use);
    const statement = statementOf(use.call);
    if (!statement || statement.parent !== fn.node.body) {
      throw misuse(
        use.call,
        "TRACE_FUNCTION() covers a whole function, so it cannot be nested in a block or an " +
          "expression. Write it as a statement directly in the function's body.",
      );
    }
    if (!file.claim(fn)) {
      throw misuse(use.call, "TRACE_FUNCTION() is in this function twice. Remove one.");
    }
    const options = readOptions(use, [...FUNCTION_OPTIONS, "root"], parameterNames(fn.node));
    assertFieldsDoNotSuspend(options);

    file.edits.remove(statement);
    if (!file.strip) {
      const description = describeFunction(file, fn, locationOf(use.name), options);
      instrument(
        file,
        fn,
        { ...description, fields: () => deferredFields(file, options) },
        options,
      );
    }
  }
};
