// Formats an event for a sink of ours, under the options that are in force.
import {
  callOf,
  type EventDetails,
  exitDetails,
  jsonFormat,
  perOptions,
  type RecordAndMessage,
  recordFormat,
  type TraceEvent,
} from "../runtime/internal.js";

const currentRecordFormat = /* @__PURE__ */ perOptions(recordFormat);
const currentJsonFormat = /* @__PURE__ */ perOptions((options) => jsonFormat(options, () => 0));

/** Only a text line shows the level. */
const detailsOf = (event: TraceEvent): EventDetails =>
  "duration" in event ? exitDetails(event, callOf(event)) : { level: 0 };

/** An event as masked plain data. */
export const recordOf = (event: TraceEvent): RecordAndMessage =>
  currentRecordFormat()(event, detailsOf(event));

/** An event's JSON line, whatever the option `format` says. Its `time` is 0, since a timeline keeps finer times. */
export const lineOf = (event: TraceEvent): string => currentJsonFormat()(event, detailsOf(event));

/** The message of a `TRACE`, or else the kind and the name: `enter transfer`. */
export const messageOf = ({ message, record }: RecordAndMessage): string =>
  message ?? (record.function ? `${record.kind} ${record.function}` : record.kind);
