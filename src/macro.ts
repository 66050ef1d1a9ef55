import { createTableMacro, type MacroTable } from "./compiler/emit/macro-table.js";
import { allParameters } from "./compiler/macros/all-parameters.js";
import { currentLocation } from "./compiler/macros/current-location.js";
import { passLocation } from "./compiler/macros/pass-location.js";
import { traceAllFunctions } from "./compiler/macros/trace-all-functions.js";
import { traceAllParameters } from "./compiler/macros/trace-all-parameters.js";
import { traceCalls } from "./compiler/macros/trace-calls.js";
import { traceFunction } from "./compiler/macros/trace-function.js";
import { trace } from "./compiler/macros/trace.js";

/** If two macros want the same function or the same call, the one that is earlier in this table gets it. */
export const MACROS: MacroTable = {
  TRACE_FUNCTION: traceFunction,
  TRACE_ALL_FUNCTIONS: traceAllFunctions,
  TRACE_ALL_PARAMETERS: traceAllParameters,
  ALL_PARAMETERS: allParameters,
  TRACE: trace,
  TRACE_CALLS: traceCalls,
  CURRENT_LOCATION: currentLocation,
  PASS_LOCATION: passLocation,
};

export const macro = createTableMacro(MACROS);
