import type { Sink } from "../runtime/types.js";
import { assertLevel, type LoggerSinkOptions, toRecord } from "./adapting.js";

/** The part of a pino logger that is named here, so that pino stays optional. */
export interface PinoLogger {
  /** Fastify's type for its logger lacks this, and so does its logger when it is off. */
  isLevelEnabled?(level: string): boolean;
  info?: unknown;
}

type Levels = Record<string, (record: object, message: string) => void>;

/** What Fastify has for a logger when it is off. */
const isIdle = ({ trace, fatal }: Levels): boolean => trace === fatal && trace?.name === "noop";

/**
 * A sink that logs each event to pino, as masked plain data.
 *
 * @example
 * configure({ sink: pinoSink(pino(), { level: "debug" }) });
 */
export function pinoSink(logger: PinoLogger, { level = "info" }: LoggerSinkOptions = {}): Sink {
  assertLevel("pinoSink", logger, level);
  const levels = logger as Levels;
  const isEnabled = (): boolean => logger.isLevelEnabled?.(level) ?? !isIdle(levels);
  return (event) => {
    if (!isEnabled()) return;
    const { message, record } = toRecord(event);
    // pino swaps its methods when its level changes, so the method is looked up each time.
    levels[level]?.(record, message);
  };
}
