// What the sink keeps on a call, and the context manager reads.
import { type Context, type Span, trace } from "@opentelemetry/api";
import type { OpenCall } from "../../runtime/calls/open-call.js";

export interface CallSpan {
  span: Span;
  /** The context that the call began in, with its span. An ended call keeps none. */
  context?: Context;
  /** The span that the context manager had active then. */
  activeBefore?: Span | undefined;
  /** The last answer of `withSpanOf`. */
  memo?: [base: Context, context: Context];
}

/** Whether the active context comes from a `TraceContextManager`, and so has the calls' spans. */
export const manager = { isInUse: false };

export const spanOf = (call: OpenCall | undefined): CallSpan | undefined =>
  call?.otel as CallSpan | undefined;

/** The call, or its nearest ancestor with a span. */
export function nearestWithSpan(call: OpenCall | undefined): OpenCall | undefined {
  while (call && !call.otel) call = call.above;
  return call;
}

/** The same object for as long as `base` is the same, as a context manager is expected to give. */
export function withSpanOf(own: CallSpan, base: Context): Context {
  if (!own.context) return trace.setSpan(base, own.span);
  if (own.memo?.[0] !== base) own.memo = [base, trace.setSpan(base, own.span)];
  return own.memo[1];
}
