import { Writable } from "node:stream";
import pino from "pino";
import { pinoSink } from "trace.macro/pino";
import { winstonSink } from "trace.macro/winston";
import winston from "winston";
import { configureForTest, load, settled } from "../support/build.js";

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

test("winston's module stands for its default logger", () => {
  const lines = [];
  const stream = new Writable({
    write: (line, _, done) => done(void lines.push(JSON.parse(line))),
  });
  winston.configure({ transports: [new winston.transports.Stream({ stream })] });
  configureForTest({ sink: winstonSink(winston) });
  load(`TRACE("ready", 1);`);
  expect(lines).toMatchObject([{ level: "info", message: "ready", values: { 1: 1 } }]);
});

test("an event that is logged late may have a formatter that is traced itself", () => {
  class Money {}
  const { pay, describe } = load(`
    export function pay(order) { TRACE_ALL_PARAMETERS(); }
    export function describe(money) { TRACE_ALL_PARAMETERS(); return new Date(0); }`);
  const [events, records] = [[], []];
  configureForTest({ sink: (event) => events.push(event) });
  pay({ day: new Date(0), price: new Money() });

  const sink = pinoSink({ info: (record) => records.push(record) });
  configureForTest({ sink, formatters: [[Money, () => describe(Symbol("EUR"))]] });
  sink(events[0]);
  expect(records.map(({ types }) => types)).toEqual([
    { "/values/money": "symbol" },
    { "/values/order/day": "Date", "/values/order/price": "Date" },
  ]);
});
