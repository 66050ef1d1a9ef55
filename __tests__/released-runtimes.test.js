// A library may bring the runtime of an earlier release. Beside today's, the two act as one.
import path from "node:path";
import { bundle } from "./support/bundle.js";
import { node, script } from "./support/process.js";

const runtimeOf = (version) =>
  JSON.stringify(path.join(__dirname, "released", version, "runtime.min.js"));

/** Functions as release 0.1 compiled them, which every release runs. `old` is that release's runtime. */
const library = (version) => `
  const old = require(${runtimeOf(version)});
  function oldCall(callback) {
    const at = old.site("lib.js", 1, 1, "oldCall");
    const call = at.on && old.enter(at, { password: "pw" });
    try { return callback(); } finally { if (call) old.exit(call, 1); }
  }
  const oldTrace = () => old.traceValues(old.site("lib.js", 2, 1, "oldTrace", { labels: [] }));`;

const PROGRAM = `
  const { configure } = require("trace.macro/runtime");
  function newCall(callback) { TRACE_FUNCTION(); return callback(); }
  function newTrace() { TRACE(); }`;

function outputOf(version, code) {
  const { stdout, stderr } = node(["-e", library(version) + script(PROGRAM + code)]);
  expect(stderr).toBe("");
  return stdout.split("\n").slice(0, -1);
}

const PRINT = `({ kind, name, id, depth, parent, root }) =>
  /enter|value/.test(kind) && console.log(name, JSON.stringify({ id, depth, parent, root }))`;

describe.each(["0.1", "0.2", "0.3", "0.4"])("beside the runtime of %s", (version) => {
  const hasChains = version !== "0.1";

  test("today's calls and events belong under its calls", () => {
    const code = `configure({ sink: ${PRINT} });
      oldCall(() => oldCall(() => { newTrace(); newCall(newTrace); }));`;
    expect(outputOf(version, code).slice(2)).toEqual([
      'newTrace {"parent":2,"root":1}',
      'newCall {"id":3,"depth":2,"parent":2,"root":1}',
      'newTrace {"parent":3,"root":1}',
    ]);
  });

  test("today's text lines are indented under its calls", () => {
    const code = `configure({ write: (line) => process.stdout.write(line) });
      oldCall(() => oldCall(() => newCall(Number)));`;
    expect(outputOf(version, code)[2]).toMatch(/^#1 {5}src\/a\.ts:\S+ → newCall/);
  });

  test("its calls and events belong under today's", () => {
    const code = `configure({ sink: ${PRINT} }); newCall(() => oldCall(oldTrace));`;
    expect(outputOf(version, code).slice(1)).toEqual(
      hasChains
        ? ['oldCall {"id":2,"depth":1,"parent":1,"root":1}', 'oldTrace {"parent":2,"root":1}']
        : ['oldCall {"id":2,"depth":1}', "oldTrace {}"],
    );
  });

  test.each(["configure", "old.configure"])("%s reaches the sites of both", (configure) => {
    const code = `const both = () => (oldCall(Number), newCall(Number));
      ${configure}({ filter: "off", format: "json", write: (line) => process.stdout.write(line) });
      both();
      ${configure}({ filter: "on" });
      both();`;
    expect(outputOf(version, code).map((line) => JSON.parse(line))).toMatchObject([
      { kind: "enter", name: "oldCall", values: { password: "[redacted]" } },
      { kind: "return", name: "oldCall" },
      { kind: "enter", name: "newCall" },
      { kind: "return", name: "newCall" },
    ]);
  });

  test("a location that it passes reaches today's function", () => {
    const code = `const where = (at = CURRENT_LOCATION()) => String(at);
      console.log(old.invoke(new old.SourceLocation("lib.js", 3, 1), "where", undefined, where));`;
    expect(outputOf(version, code)).toEqual(["lib.js:3:1"]);
  });

  test("a bundle of today's that traces no call puts its events under its calls", () => {
    const code = `${library(version)} old.configure({ sink: ${PRINT} });
      oldCall(() => { ${bundle("TRACE();", "node")} });`;
    expect(node(["-"], {}, code).stdout.split("\n")[1]).toBe(' {"parent":1,"root":1}');
  });
});

describe.each(["0.2", "0.3", "0.4"])("with the sinks of %s", (version) => {
  test.each(["old", 'require("trace.macro/otel")'])(
    "%s.otelSink nests the spans of both",
    (from) => {
      const code = `const sdk = require("@opentelemetry/sdk-trace-base");
      const exporter = new sdk.InMemorySpanExporter();
      const spanProcessors = [new sdk.SimpleSpanProcessor(exporter)];
      configure({ sink: ${from}.otelSink(new sdk.BasicTracerProvider({ spanProcessors }).getTracer("t")) });
      newCall(() => oldCall(() => newCall(Number)));
      const spans = exporter.getFinishedSpans();
      const nameOf = (id) => spans.find((span) => span.spanContext().spanId === id)?.name;
      for (const span of spans) console.log(span.name, nameOf(span.parentSpanContext?.spanId));`;
      expect(outputOf(version, code)).toEqual([
        "newCall oldCall",
        "oldCall newCall",
        "newCall undefined",
      ]);
    },
  );

  test("its pinoSink knows a promise that today's call did not follow", () => {
    const code = `configure({ sink: old.pinoSink({ info: ({ followed }) => console.log(followed) }) });
      (function load() { TRACE_FUNCTION({ await: true }); return Promise.resolve(); })();`;
    expect(outputOf(version, code)).toEqual(["undefined", "false"]);
  });
});

test.each(["configure", "old.configure"])(
  "beside 0.3, %s's `when` and `keep` hold for both",
  (configure) => {
    const code = `let isWanted = false;
    const write = (line) => console.log(JSON.parse(line).name);
    ${configure}({ format: "json", write, when: () => isWanted, keep: { failed: true } });
    const fail = () => { try { oldCall(() => newCall(() => null.a)); } catch {} };
    fail();
    isWanted = true;
    newCall(() => oldCall(newTrace));
    fail();`;
    expect(outputOf("0.3", code)).toEqual(["oldCall", "newCall", "newCall", "oldCall"]);
  },
);

test("beside 0.4, each names the statements of the other's calls", () => {
  const code = `configure({ sink: ({ name, from }) => from && console.log(name, from.file, from.line) });
    const call = old.enter(old.site("lib.js", 1, 1, "outer"), {});
    old.line(call, 7, 3);
    (function inner() { TRACE_FUNCTION({ lines: true }); oldCall(Number); })();
    old.exit(call);`;
  expect(outputOf("0.4", code)).toEqual([
    "inner lib.js 7",
    expect.stringMatching(/^oldCall src\/a\.ts \d+$/),
  ]);
});
