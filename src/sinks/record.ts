import { settings } from "../runtime/config/settings.js";
import type { TraceEvent } from "../runtime/types.js";

/**
 * An event as masked plain data: its JSON line, less the fields that loggers claim. `time` is left
 * to them, `name` becomes `function`, and `message` goes beside the record.
 */
export function toRecord(event: TraceEvent): { message: string; record: Record<string, unknown> } {
  const line = JSON.parse(settings().json(event)) as Record<string, string>;
  const { kind, name, message = `${kind} ${name}`.trim(), ...rest } = line;
  delete rest.time;
  return { message, record: { kind, function: name, ...rest } };
}

export interface LoggerSinkOptions {
  /** The level of every event. Default: `"info"`. */
  level?: string;
}

/** Says at once what is wrong with a logger, not at the first event. */
export function assertLevel(sink: string, logger: unknown, level: string): void {
  const methods = Object(logger) as Record<string, unknown>;
  if (typeof methods.isLevelEnabled !== "function") {
    throw new TypeError(`trace.macro: ${sink} takes a logger; create one and pass it in`);
  }
  if (typeof methods[level] !== "function") {
    throw new TypeError(`trace.macro: the logger has no level "${level}"; give ${sink} one it has`);
  }
}
