// TRACE_ALL_FUNCTIONS(); instruments each named function in the file: see emit/instrument.ts.
import type { NodePath, types as t } from "@babel/core";
import { misuse } from "../analysis/errors.js";
import { findExported } from "../analysis/exports.js";
import { findFunctions, type FunctionPath } from "../analysis/functions.js";
import { functionName } from "../analysis/names.js";
import { assertFieldsDoNotSuspend, PARAMETER_OPTIONS, readOptions } from "../analysis/options.js";
import { parameterNames } from "../analysis/parameters.js";
import { locationOf } from "../analysis/positions.js";
import { child } from "../analysis/syntax.js";
import { ownStatement } from "../analysis/uses.js";
import type { Macro } from "../emit/macro-table.js";
import { instrument } from "../emit/instrument.js";
import { deferredFields } from "../emit/values.js";

export const traceAllFunctions: Macro = (uses, file) => {
  for (const use of uses) {
    const statement = ownStatement(use);
    if (statement.parent !== file.program.node) {
      throw misuse(
        use.call,
        "TRACE_ALL_FUNCTIONS() covers a whole file. Move it to the top level, or use TRACE_FUNCTION().",
      );
    }
    if (use !== uses[0]) {
      throw misuse(use.call, "TRACE_ALL_FUNCTIONS() is in this file twice. Remove one.");
    }
    // A function with no place in the source was made by another plugin.
    const functions = findFunctions(file.program).filter(({ node }) => node.loc);
    const parameters = functions.flatMap(({ node }) => parameterNames(node));
    const options = readOptions(use, [...PARAMETER_OPTIONS, "result", "exported"], parameters);
    assertFieldsDoNotSuspend(options);

    // The fields stay in the module's scope, where they were written.
    const fields = !file.strip && options.fields.size ? file.names.fresh("fields") : undefined;
    file.edits.replaceStatement(statement, () =>
      fields
        ? file.statements`function ${fields}() { return ${deferredFields(file, options)}; }`
        : [],
    );
    if (file.strip) continue;

    const exported = options.exported ? findExported(file.program) : undefined;
    const readFields = (): t.Expression | undefined =>
      fields ? file.expression`${fields}()` : undefined;
    for (const fn of functions) {
      const name = functionName(fn);
      if (name === undefined || exported?.has(fn.node) === false || !file.claim(fn)) continue;
      instrument(file, fn, locationOf(nameOrStart(fn), name), options, readFields);
    }
  }
};

function nameOrStart(fn: FunctionPath): NodePath {
  return [child(fn, "id"), child(fn, "key")].find(({ node }) => node) ?? fn;
}
