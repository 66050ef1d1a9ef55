import type { Sink } from "../runtime/internal.js";
import { adoptLogger, type LoggerSinkOptions } from "./loggers.js";
import { messageOf, recordOf } from "./records.js";

/** The part of a pino logger's type that we need, so that pino's own types stay optional. */
export interface PinoLogger {
  /** Missing from Fastify's type for `app.log`, and from `app.log` itself under `logger: false`. */
  isLevelEnabled?(level: string): boolean;
  info?: unknown;
}

type Levels = Record<string, (record: object, message: string) => void>;

/** Whether this is Fastify's `app.log` under `logger: false`, whose every method is `noop`. */
const isIdle = ({ trace, fatal }: Levels): boolean => trace === fatal && trace?.name === "noop";

/**
 * A sink that logs each event to pino, as masked plain data.
 *
 * @example
 * configure({ sink: pinoSink(pino(), { level: "debug" }) });
 */
export function pinoSink(logger: PinoLogger, { level = "info" }: LoggerSinkOptions = {}): Sink {
  adoptLogger("pinoSink", logger, level);
  const levels = logger as Levels;
  const isEnabled = (): boolean => logger.isLevelEnabled?.(level) ?? !isIdle(levels);
  return (event) => {
    if (!isEnabled()) return;
    const formatted = recordOf(event);
    // pino swaps its methods when its level changes, so the method is looked up each time.
    levels[level]?.(formatted.record, messageOf(formatted));
  };
}
