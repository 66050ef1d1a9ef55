import { createPrinter } from "../format/printer.js";
import { warn } from "../host/output.js";
import { settings } from "../config/settings.js";
import { type Fields, state } from "../state.js";
import type { TraceEvent } from "../types.js";

/** Adds the fields to the event's values and hands it to the sink. An error is returned, not thrown. */
export function deliver(event: TraceEvent, fields?: Fields): unknown {
  if (state.busy) return undefined;
  state.busy = true;
  try {
    if (fields && "values" in event) {
      for (const name of Object.keys(fields)) {
        event.values = { ...event.values, [name]: evaluate(fields, name) };
      }
    }
    const { sink } = settings();
    const outcome = sink(event);
    if (outcome instanceof Promise) outcome.catch(reportOnce);
  } catch (error) {
    try {
      reportOnce(error);
    } catch {
      // The stack is full. The report waits for the next failure.
    }
    return error;
  } finally {
    state.busy = false;
  }
  return undefined;
}

/** A field that throws has the error as its value. */
function evaluate(fields: Fields, name: string): unknown {
  try {
    return fields[name]?.();
  } catch (error) {
    return error;
  }
}

function reportOnce(error: unknown): void {
  const { options } = state;
  const culprit = options.sink ?? options.write ?? true;
  if (state.reported === culprit) return;
  const cause = createPrinter(options, false).value(error, 1000);
  warn(`the sink threw ${cause}. Its later errors are not reported.`);
  state.reported = culprit;
}
