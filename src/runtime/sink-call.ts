// A sink is `(event) => void`, and a user's sink may pass an event on to one of ours. So a sink that
// needs the event's call cannot take a second argument, and asks `callOf(event)`. The sinks of
// releases 0.2 and 0.3 read `state.reporting` themselves.
import type { OpenCall } from "./calls/open-call.js";
import { state } from "./state.js";
import type { Sink, TraceEvent } from "./types.js";

export function callSink(sink: Sink, event: TraceEvent, call: OpenCall | undefined): unknown {
  state.reporting = call;
  try {
    return sink(event);
  } finally {
    state.reporting = undefined;
  }
}

/** The call that an entry or an exit is of. Undefined once the sink that was given `event` returns. */
export function callOf(event: TraceEvent): OpenCall | undefined {
  const call = state.reporting;
  return "id" in event && call?.id === event.id ? call : undefined;
}
