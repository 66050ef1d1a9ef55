import type { Sink } from "../runtime/internal.js";
import { adoptLogger, type LoggerSinkOptions } from "./loggers.js";
import { messageOf, recordOf } from "./records.js";

/** The part of a winston logger's type that we need, so that winston's own types stay optional. */
export interface WinstonLogger {
  silent?: boolean;
  /** Missing from the `winston` module, which can stand for its default logger. */
  isLevelEnabled?(level: string): boolean;
  log(entry: { level: string; message: string }): unknown;
}

/**
 * A sink that logs each event to winston, as masked plain data.
 *
 * @example
 * configure({ sink: winstonSink(createLogger(), { level: "debug" }) });
 */
export function winstonSink(
  logger: WinstonLogger,
  { level = "info" }: LoggerSinkOptions = {},
): Sink {
  adoptLogger("winstonSink", logger, level);
  return (event) => {
    if (logger.silent || logger.isLevelEnabled?.(level) === false) return;
    const formatted = recordOf(event);
    // Only `log` with one object never takes the message for a format string.
    logger.log({ level, message: messageOf(formatted), ...formatted.record });
  };
}
