import { perOptions } from "../runtime/config/settings.js";
import { jsonFormat } from "../runtime/format/json-line.js";
import { type EventRecord, type RecordAndMessage, recordFormat } from "../runtime/format/record.js";
import { THROWN } from "../runtime/format/thrown.js";
import type { TraceEvent } from "../runtime/types.js";

const records = /* @__PURE__ */ perOptions(recordFormat);
const lines = /* @__PURE__ */ perOptions(jsonFormat);

/** An event as masked plain data, under the options as they now are. */
export const recordOf = (event: TraceEvent): RecordAndMessage => records()(event, 0, THROWN);

/** Its JSON line, whatever the format. */
export const lineOf = (event: TraceEvent): string => lines()(event, 0, THROWN);

/** For a logger. The message is that of `TRACE`, or else the kind and the name. */
export function toRecord(event: TraceEvent): { message: string; record: EventRecord } {
  const { record, message } = recordOf(event);
  const { kind, function: name } = record;
  return { record, message: message ?? (name ? `${kind} ${name}` : kind) };
}

export interface LoggerSinkOptions {
  /** The level of every event. Default: `"info"`. */
  level?: string;
}

/** Says at once what is wrong with a logger, not at the first event. */
export function assertLevel(sink: string, logger: unknown, level: string): void {
  const methods = Object(logger) as Record<string, unknown>;
  if (typeof methods[level] === "function") return;
  throw new TypeError(
    typeof (methods.isLevelEnabled ?? methods.info) === "function"
      ? `trace.macro: the logger has no level "${level}"; give ${sink} one it has`
      : `trace.macro: ${sink} takes a logger; create one and pass it in`,
  );
}
