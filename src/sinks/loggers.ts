// What the sinks for pino and winston share.
import { measureOverheadForSinks } from "../runtime/internal.js";

export interface LoggerSinkOptions {
  /** The level of every event. Default: `"info"`. */
  level?: string;
}

/** Throws now, and not at the first event, if `logger` is no logger or lacks `level`. */
export function adoptLogger(sinkName: string, logger: unknown, level: string): void {
  const methods = Object(logger) as Record<string, unknown>;
  if (typeof methods[level] === "function") return measureOverheadForSinks();
  throw new TypeError(
    typeof (methods.isLevelEnabled ?? methods.info) === "function"
      ? `trace.macro: the logger has no level "${level}"; give ${sinkName} one it has`
      : `trace.macro: ${sinkName} takes a logger; create one and pass it in`,
  );
}
