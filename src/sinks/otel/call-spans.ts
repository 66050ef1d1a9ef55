// What `otelSink` keeps in `call.otel`, and `TraceContextManager` reads.
import { type Context, type Span, trace } from "@opentelemetry/api";
import type { OpenCall } from "../../runtime/internal.js";

export interface CallSpan {
  span: Span;
  /** The context that the call began in, with `span` set in it. Unset once the call has closed. */
  context?: Context;
  /** The span that was active when the call began. */
  activeBefore?: Span | undefined;
  /** The last answer of `withSpanOf`. */
  memo?: [base: Context, context: Context];
}

/**
 * `programContext` is set while the active context comes from a `TraceContextManager`, and so has the
 * calls' spans. It gives the context that the program has set, without those.
 */
export const manager: { programContext?: (() => Context) | undefined } = {};

export const spanOf = (call: OpenCall | undefined): CallSpan | undefined =>
  call?.otel as CallSpan | undefined;

/** The call, or its nearest ancestor with a span. */
export function nearestWithSpan(call: OpenCall | undefined): OpenCall | undefined {
  while (call && !call.otel) call = call.above;
  return call;
}

/** `base` with the call's span. One `base` gives one object, as callers of `active()` expect. */
export function withSpanOf(own: CallSpan, base: Context): Context {
  if (!own.context) return trace.setSpan(base, own.span);
  if (own.memo?.[0] !== base) own.memo = [base, trace.setSpan(base, own.span)];
  return own.memo[1];
}
