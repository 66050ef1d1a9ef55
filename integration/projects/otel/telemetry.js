const { trace } = require("@opentelemetry/api");
const { OTLPTraceExporter } = require("@opentelemetry/exporter-trace-otlp-http");
const { registerInstrumentations } = require("@opentelemetry/instrumentation");
const { HttpInstrumentation } = require("@opentelemetry/instrumentation-http");
const { UndiciInstrumentation } = require("@opentelemetry/instrumentation-undici");
const { BatchSpanProcessor, NodeTracerProvider } = require("@opentelemetry/sdk-trace-node");
const { otelSink, TraceContextManager } = require("trace.macro/otel");
const { configure } = require("trace.macro/runtime");

const exporter = new OTLPTraceExporter({ url: process.env.RECEIVER });
const processor = new BatchSpanProcessor(exporter, { scheduledDelayMillis: 50 });
const provider = new NodeTracerProvider({ spanProcessors: [processor] });
provider.register({ contextManager: new TraceContextManager() });
registerInstrumentations({
  instrumentations: [new HttpInstrumentation(), new UndiciInstrumentation()],
});
configure({ sink: otelSink(trace.getTracer("shop")) });
