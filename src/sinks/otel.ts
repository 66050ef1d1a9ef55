import type { Attributes, AttributeValue, Context, Span, Tracer } from "@opentelemetry/api";
import { context, SpanStatusCode, trace } from "@opentelemetry/api";
import { currentCall } from "../runtime/chain.js";
import { perOptions } from "../runtime/config/settings.js";
import { byName } from "../runtime/format/keys.js";
import { mask } from "../runtime/format/masking/mask.js";
import { secretNames } from "../runtime/format/masking/secret-names.js";
import type { EventRecord } from "../runtime/format/record.js";
import { LONGEST_NAME } from "../runtime/format/text.js";
import type { Sink, TraceEvent } from "../runtime/types.js";
import { recordOf, toRecord } from "./record.js";
import { contextOf, spanContexts } from "./span-contexts.js";

export { TraceContextManager } from "./context-manager.js";

/** Beyond this, the oldest is given up: a generator that is dropped never ends its call. */
const MOST_OPEN_SPANS = 100_000;

/** A traced call is named by its source text, which may hold a secret. */
const spanNames = /* @__PURE__ */ perOptions((options) => {
  const isSecret = secretNames(options);
  return byName((name) => mask(name, LONGEST_NAME, isSecret));
});

/**
 * A sink that makes a span of each call, under its parent or else the active span. `TRACE` and
 * `TRACE_ALL_PARAMETERS` become events of the span that they are in.
 *
 * @example
 * configure({ sink: otelSink(trace.getTracer("shop")) });
 */
export function otelSink(tracer: Tracer): Sink {
  if (typeof (tracer as Partial<Tracer> | undefined)?.startSpan !== "function") {
    throw new TypeError('trace.macro: otelSink takes a tracer, such as trace.getTracer("shop")');
  }
  const { byCallId } = spanContexts;

  function start(event: TraceEvent & { id: number }): void {
    const outer = contextAround(event);
    const attributes = placeOf(event);
    const span = tracer.startSpan(
      attributes["code.function.name"] as string,
      { attributes },
      outer,
    );
    byCallId.set(event.id, trace.setSpan(outer, span));
    if (byCallId.size > MOST_OPEN_SPANS) take(byCallId.keys().next().value)?.end();
    if (!span.isRecording()) return;
    eachInput(recordOf(event).record, (name, value) => span.setAttribute(name, value));
  }

  function take(id: number | undefined): Span | undefined {
    const own = byCallId.get(id);
    byCallId.delete(id);
    return own && trace.getSpan(own);
  }

  return (event) => {
    if (event.kind === "enter") return start(event);
    if (event.kind === "return" || event.kind === "throw") {
      const span = take(event.id);
      if (span?.isRecording()) setOutcome(span, recordOf(event).record);
      return span?.end();
    }
    const span = trace.getSpan(contextAround(event));
    if (!span?.isRecording()) return;
    const { message, record } = toRecord(event);
    const attributes = placeOf(event);
    eachInput(record, (name, value) => (attributes[name] = value));
    span.addEvent(message, attributes);
  };
}

function contextAround({ parent }: TraceEvent): Context {
  const active = context.active();
  if (!spanContexts.areActive) return spanContexts.byCallId.get(parent) ?? active;
  const startsChain = parent === undefined && active === contextOf(currentCall());
  return startsChain ? trace.deleteSpan(active) : active;
}

function placeOf({ name, location }: TraceEvent): Attributes {
  return {
    "code.function.name": spanNames()(name),
    "code.file.path": location.file,
    "code.line.number": location.line,
    "code.column.number": location.column,
  };
}

const attribute = (data: unknown): AttributeValue =>
  typeof data === "object" ? JSON.stringify(data) : (data as AttributeValue);

const prefixed = (prefix: string): ((name: string) => string) => byName((name) => prefix + name);
const parameterName = /* @__PURE__ */ prefixed("call.parameter.");
const contextName = /* @__PURE__ */ prefixed("call.context.");

type SetAttribute = (name: string, value: AttributeValue) => unknown;

function eachInput({ values, args, context }: EventRecord, set: SetAttribute): void {
  const input = (values ?? args) as Record<string, unknown>;
  for (const name of Object.keys(input)) set(parameterName(name), attribute(input[name]));
  if (typeof context !== "object" || !context) return;
  for (const [name, value] of Object.entries(context)) set(contextName(name), attribute(value));
}

function setOutcome(span: Span, { kind, result, error }: EventRecord): void {
  if (kind === "return") {
    if (result !== undefined) span.setAttribute("call.result", attribute(result));
    return;
  }
  const thrown = Object(error) as Record<string, unknown>;
  const name = typeof thrown.name === "string" ? thrown.name : "_OTHER";
  const message = String(attribute(thrown.message ?? error));
  const stack = typeof thrown.stack === "string" ? thrown.stack : undefined;
  span.setAttribute("error.type", name);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
  span.recordException({ name, message, stack });
}
