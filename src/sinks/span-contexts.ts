// What otelSink and TraceContextManager share: the context of each open call, with its span in it.
import type { Context } from "@opentelemetry/api";
import type { OpenCall } from "../runtime/state.js";

export const spanContexts = {
  byCallId: new Map<number | undefined, Context>(),
  /** Whether the active context comes from a `TraceContextManager`, and so knows of the calls. */
  areActive: false,
};

/** That of the call, or of its nearest ancestor with a span. */
export function contextOf(call: OpenCall | undefined): Context | undefined {
  return call && (spanContexts.byCallId.get(call.id) ?? contextOf(call.above));
}
