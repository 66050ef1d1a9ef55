// ALL_PARAMETERS()   →   { from, amount }
import { PARAMETER_OPTIONS, readOptions } from "../analysis/options.js";
import { functionOf, parameterNames } from "../analysis/parameters.js";
import type { Macro } from "../emit/macro-table.js";
import { objectLiteral } from "../emit/literals.js";
import { parameterValues } from "../emit/values.js";

export const allParameters: Macro = (uses, file) => {
  for (const use of uses) {
    const fn = functionOf(use);
    const options = readOptions(use, PARAMETER_OPTIONS, parameterNames(fn.node));
    const values = parameterValues(file, fn, options, use.call);
    file.edits.replace(use.call, () => {
      for (const [name, { node }] of options.fields) values.set(name, node.value);
      return objectLiteral(file, values);
    });
  }
};
