import * as sdk from "@opentelemetry/sdk-trace-web";
import { TRACE_FUNCTION } from "trace.macro";
import { otelSink, TraceContextManager } from "trace.macro/otel";
import { configure } from "trace.macro/runtime";

const exporter = new sdk.InMemorySpanExporter();
const spanProcessors = [new sdk.SimpleSpanProcessor(exporter)];
const provider = new sdk.WebTracerProvider({ spanProcessors });
provider.register({ contextManager: new TraceContextManager() });
const tracer = provider.getTracer("page");

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function load(ms) {
  TRACE_FUNCTION();
  await sleep(ms);
  tracer.startSpan(`manual ${ms}`).end();
}

async function open(ms) {
  TRACE_FUNCTION();
  await sleep(ms);
  await load(ms);
}

export async function nestSpans() {
  configure({ sink: otelSink(tracer) });
  await Promise.all(
    [9, 3].map((ms) =>
      tracer.startActiveSpan(`click ${ms}`, (span) => open(ms).finally(() => span.end())),
    ),
  );
  return exporter.getFinishedSpans().map((span) => ({
    name: span.name,
    spanId: span.spanContext().spanId,
    parentSpanId: span.parentSpanContext?.spanId,
  }));
}
