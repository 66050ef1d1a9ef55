import type { Sink } from "../runtime/types.js";
import { assertLevel, type LoggerSinkOptions, toRecord } from "./record.js";

/** The part of a pino logger that is named here, so that pino stays optional. */
export interface PinoLogger {
  isLevelEnabled(level: string): boolean;
}

type Levels = Record<string, (record: object, message: string) => void>;

/**
 * A sink that logs each event to pino, as masked plain data.
 *
 * @example
 * configure({ sink: pinoSink(pino(), { level: "debug" }) });
 */
export function pinoSink(logger: PinoLogger, { level = "info" }: LoggerSinkOptions = {}): Sink {
  assertLevel("pinoSink", logger, level);
  return (event) => {
    if (!logger.isLevelEnabled(level)) return;
    const { message, record } = toRecord(event);
    // pino swaps its methods when its level changes, so the method is looked up each time.
    (logger as unknown as Levels)[level]?.(record, message);
  };
}
