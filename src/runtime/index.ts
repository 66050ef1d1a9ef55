export { configure } from "./configure.js";
export { DEFAULT_REDACT } from "./format/secrets.js";
export { SourceLocation } from "./location.js";
export type { Call, Formatter, Hook, Limits, Options, Sink, TraceEvent } from "./types.js";

// Expansions call these. Libraries are published with expansions inside, so each keeps its name
// and its meaning in every later release.
export { traceCall } from "./calls.js";
export { awaitResult, enter, exit, exitAsync, resume, suspend } from "./functions.js";
export { callThrough } from "./hooks.js";
export { invoke, NEW } from "./invoke.js";
export { site } from "./site.js";
export { traceParameters, traceValues } from "./values.js";
