import { Writable } from "node:stream";
import pino from "pino";
import { pinoSink } from "trace.macro/pino";
import { timeline } from "trace.macro/timeline";
import { winstonSink } from "trace.macro/winston";
import winston from "winston";
import { configureForTest, load, settled } from "./support/build.js";

const LOGGERS = {
  pino: [
    pinoSink,
    "msg",
    (stream) => pino({ name: "app", formatters: { level: (level) => ({ level }) } }, stream),
  ],
  winston: [
    winstonSink,
    "message",
    (stream) =>
      winston.createLogger({
        defaultMeta: { name: "app" },
        format: winston.format.combine(winston.format.splat(), winston.format.json()),
        transports: [new winston.transports.Stream({ stream })],
      }),
  ],
};

describe.each(Object.entries(LOGGERS))("%s", (_, [sinkFor, messageKey, create]) => {
  let records, logger;
  beforeEach(() => {
    records = [];
    logger = create(
      new Writable({ write: (line, _, done) => (records.push(JSON.parse(line)), done()) }),
    );
  });

  test("gets masked plain data, whole", async () => {
    configureForTest({ sink: sinkFor(logger) });
    load(`function f(level, msg, message) { TRACE_FUNCTION(); const i = 7, d = 4; TRACE("100%d %s %%", i%d); throw new Error("no"); }
      try { f(1n, { token: 1, get tick() { throw 0; } }, "m"); } catch {}`);
    await settled();
    const shared = { level: "info", name: "app", function: "f", file: "src/a.ts", line: 1 };
    expect(records).toMatchObject([
      {
        ...shared,
        [messageKey]: "enter f",
        values: { level: "1n", msg: { token: "[redacted]", tick: "[getter]" }, message: "m" },
      },
      { ...shared, [messageKey]: "100%d %s %%", values: { "i%d": 3 } },
      { ...shared, kind: "throw", error: { name: "Error", message: "no" } },
    ]);
  });

  test("formats nothing while the level is off", async () => {
    const format = jest.fn(() => "shown");
    configureForTest({ sink: sinkFor(logger, { level: "debug" }), formatters: [[Date, format]] });
    const { f } = load(`export function f(date) { TRACE_ALL_PARAMETERS(); }`);
    f(new Date());
    expect(format).not.toHaveBeenCalled();
    logger.level = "debug";
    f(new Date());
    await settled();
    expect(records).toMatchObject([{ level: "debug", values: { date: "shown" } }]);
  });

  test("refuses what is no logger, and a level that it lacks", () => {
    expect(() => sinkFor()).toThrow("takes a logger");
    expect(() => sinkFor(logger, { level: "loud" })).toThrow('no level "loud"');
  });
});

describe("timeline", () => {
  function record(options) {
    const recording = timeline(options);
    configureForTest({ sink: recording.sink });
    const program = load(`TRACE_ALL_FUNCTIONS();
      export function leaf(token) { TRACE("mark"); }
      export async function job(gate) { leaf(1); await gate; leaf(2); }
      export async function main(...gates) { await Promise.all(gates.map((gate) => job(gate))); }`);
    return { ...program, file: () => JSON.parse(JSON.stringify(recording)) };
  }
  const callsOf = (file) => file.traceEvents.filter(({ ph }) => ph === "X");
  const holds = (a, b) => a !== b && a.tid === b.tid && a.ts < b.ts && b.ts + b.dur < a.ts + a.dur;
  const apart = (a, b) => a.tid !== b.tid || a.ts + a.dur < b.ts || b.ts + b.dur < a.ts;

  test.each([
    [1, 20],
    [20, 1],
  ])(
    "overlapping calls get lanes, and nest only under their callers: %i, %i",
    async (...delays) => {
      const { main, file } = record();
      await main(...delays.map((ms) => new Promise((resolve) => setTimeout(resolve, ms))));
      const calls = callsOf(file());
      for (const a of calls) {
        expect(
          calls.filter((b) => b !== a && !holds(a, b) && !holds(b, a) && !apart(a, b)),
        ).toEqual([]);
      }
      const paths = calls.map((call) =>
        [...calls.filter((outer) => holds(outer, call)), call].map(({ name }) => name).join("/"),
      );
      expect(paths.sort()).toEqual([
        "job",
        "job/leaf",
        "job/leaf",
        "main",
        "main/job",
        "main/job/leaf",
        "main/job/leaf",
      ]);
      expect(calls.find(({ name }) => name === "leaf").args).toMatchObject({
        line: 2,
        values: { token: "[redacted]" },
      });
    },
  );

  test("an open call is drawn up to now, and finished later", async () => {
    const { job, file } = record();
    const done = job();
    expect(callsOf(file())[0].args.unfinished).toBe(true);
    await done;
    expect(callsOf(file())[0].args).not.toHaveProperty("unfinished");
  });

  test("stays under its cap, and says what it dropped", () => {
    const { leaf, file } = record({ maxBytes: 10_000 });
    for (let count = 0; count < 1000; count++) leaf();
    const { traceEvents, otherData } = file();
    const kept = traceEvents.filter(({ name }) => name === "leaf");
    const exits = kept.filter(({ args }) => "result" in args);
    expect(kept.length + exits.length + otherData.droppedEvents).toBe(3000);
    expect(JSON.stringify(kept).length).toBeLessThan(10_000);
    expect(traceEvents.at(-1).name).toBe(
      `${otherData.droppedEvents} events dropped: raise maxBytes`,
    );
    expect(() => timeline({ maxBytes: "1" })).toThrow("maxBytes");
  });
});
