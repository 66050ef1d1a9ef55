export { configure } from "./config/configure.js";
export { DEFAULT_REDACT } from "./format/masking/secret-names.js";
export { SourceLocation } from "./location.js";
export type { Call, Formatter, Hook, Limits, Options, Sink, TraceEvent } from "./types.js";

// Expansions call these. Libraries are published with expansions inside, so each keeps its name
// and its meaning in every later release.
export { beforeSuper } from "./helpers/constructing.js";
export { traceCall } from "./helpers/foreign-calls.js";
export { awaitResult, enter, exit, exitAsync, resume, suspend, wait } from "./helpers/entries.js";
export { follow, followAll, gather, watch } from "./helpers/promise-marks.js";
export { callThrough } from "./helpers/hooks.js";
export { invoke, NEW } from "./helpers/invoke.js";
export { line, restoreLine, saveLine } from "./helpers/lines.js";
export { pull } from "./helpers/pulling.js";
export { site } from "./helpers/site.js";
export { traceParameters, traceValues } from "./helpers/reports.js";
