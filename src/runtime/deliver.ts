import { settings } from "./config/settings.js";
import type { Thrown } from "./format/thrown.js";
import { type LazyFields, state } from "./state.js";
import type { TraceEvent } from "./types.js";
import { askUser, reportSink } from "./failures.js";

/** Completes an event and hands it to the sink. An error is returned, not thrown. */
export function deliver(
  event: TraceEvent,
  level: number,
  fields?: LazyFields,
  thrown?: Thrown,
): unknown {
  if (state.busy) return undefined;
  state.busy = true;
  try {
    if (fields) addFields(event, fields);
    if (state.options.context) addContext(event);
    const outcome = settings().emit(event, level, thrown);
    if (outcome && outcome instanceof Promise) outcome.catch(reportSink);
  } catch (error) {
    try {
      reportSink(error);
    } catch {
      // The stack is full. The report waits for the next failure.
    }
    return error;
  } finally {
    state.busy = false;
  }
  return undefined;
}

function addFields(event: TraceEvent, fields: LazyFields): void {
  if (!("values" in event)) return;
  for (const name of Object.keys(fields)) {
    event.values = { ...event.values, [name]: evaluate(fields, name) };
  }
}

/** A field that throws has the error as its value. */
function evaluate(fields: LazyFields, name: string): unknown {
  try {
    return fields[name]?.();
  } catch (error) {
    return error;
  }
}

function addContext(event: TraceEvent): void {
  const held = state.reporting?.held;
  const context = held ? held.context : readContext();
  if (context) event.context = context;
}

export function readContext(): object | undefined {
  const { context } = state.options;
  return (context && askUser("context", context)) ?? undefined;
}
