// TRACE_ALL_FUNCTIONS(); instruments each named function in the file: see ../emit/instrument.ts.
import type { types as t } from "@babel/core";
import { tracedName } from "../analysis/callbacks.js";
import { isElsewhere } from "../analysis/elsewhere.js";
import { misuse } from "../analysis/misuse.js";
import { findExported } from "../analysis/exports.js";
import { enclosingFunction, type FunctionPath, nameOrStart } from "../analysis/functions.js";
import { functionName } from "../analysis/names.js";
import { assertFieldsDoNotSuspend, FUNCTION_OPTIONS, readOptions } from "../analysis/options.js";
import { parameterNames } from "../analysis/parameters.js";
import { locationOf } from "../analysis/positions.js";
import { borrowsReceiver } from "../analysis/receivers.js";
import { findAll } from "../analysis/search.js";
import { ownStatement } from "../analysis/uses.js";
import type { Macro } from "../emit/macro-table.js";
import { describeFunction, instrument } from "../emit/instrument.js";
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
    const functions = findAll(file.t, file.program, file.t.isFunction).filter(
      ({ node }) => node.loc,
    );
    const parameters = functions.flatMap(({ node }) => parameterNames(node));
    const options = readOptions(use, [...FUNCTION_OPTIONS, "exported", "callbacks"], parameters);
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
      const name = options.callbacks ? tracedName(fn) : functionName(fn);
      if (name === undefined || (exported && !isPublic(fn, exported))) continue;
      if (isElsewhere(fn) || !file.claim(fn)) continue;
      const own = { ...options, this: options.this && !borrowsReceiver(fn) };
      const description = describeFunction(file, fn, locationOf(nameOrStart(fn), name), own);
      instrument(file, fn, { ...description, fields: readFields }, own);
    }
  }
};

/** Under `exported`, a callback counts as its named function does. One at the top level is traced. */
function isPublic(fn: FunctionPath | undefined, exported: Set<t.Node>): boolean {
  if (!fn || exported.has(fn.node)) return true;
  return functionName(fn) === undefined && isPublic(enclosingFunction(fn), exported);
}
