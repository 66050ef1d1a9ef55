// `summary` leaves our own work out. The clock here is one that only the test moves.
import pino from "pino";
import { pinoSink } from "trace.macro/pino";
import { configureForTest, load } from "../../../support/build.js";
import { runOnFakeClock, selfTimesOf } from "../../../support/fake-clock.js";
import { command, linesOf, summary } from "../../../support/logs.js";

test("formatting a child's values is not its caller's time", async () => {
  const times = await selfTimesOf(`
    function leaf(value) { work(1); return value; }
    function cheap() { for (let i = 0; i < 5; i++) leaf(large); TRACE(large); work(2); }
    function busy() { work(90); }
    function main() { cheap(); busy(); }
    main();`);
  expect(times).toEqual({ busy: [90, 90], leaf: [5, 5], cheap: [2, 7], main: [0, 97] });
  expect(Object.keys(times)[0]).toBe("busy");
});

test("nor is it after an await", async () => {
  const times = await selfTimesOf(`
    function leaf(value) {}
    async function main() { for (let i = 0; i < 3; i++) { await null; leaf(large); work(1); } }
    globalThis.done = main();`);
  expect(times).toEqual({ main: [3, 3], leaf: [0, 0] });
});

test("a waiting call includes the tracing of others, as it includes their work", async () => {
  const times = await selfTimesOf(`
    let wake;
    function leaf(value) {}
    async function sleeper() { await new Promise((resolve) => (wake = resolve)); }
    function noisy() { leaf(large); leaf(large); work(5); }
    globalThis.done = sleeper(); noisy(); work(30); wake();`);
  expect(times).toMatchObject({ sleeper: [55, 55], noisy: [5, 5] });
});

test.each([
  ["text", "write", 4],
  ["a sink", "sink: write", 4],
  ["JSON", 'format: "json", write', 8],
])("the clock is read for it only if the output has the field: %s", async (_, options, count) => {
  const source = "function leaf() { } function main() { leaf(); TRACE(1); } main();";
  const { readings } = await runOnFakeClock(source, options);
  expect(readings).toBe(count);
});

test("a logger's records have the field, also behind a sink of the user's", () => {
  const records = [];
  const logSink = pinoSink(pino({}, { write: (line) => records.push(JSON.parse(line)) }));
  configureForTest({ sink: (event) => logSink({ ...event }) });
  load("TRACE_ALL_FUNCTIONS(); function leaf() {} function main() { leaf(); } main();");
  expect(records.at(-1)).toMatchObject({ function: "main", overhead: expect.any(Number) });
});

test("the field is taken from the total, the median and the maximum too", async () => {
  const children = [{ name: "child", from: 1, to: 5, overhead: 3 }];
  const { f } = await summary(linesOf({ name: "f", from: 0, to: 10, overhead: 4, children }));
  expect(f).toMatchObject({ self: 2, total: 3, median: 3, max: 3 });
});

test.each([
  [5.1, true],
  [4.9, false],
])("%s ms of ours in 10: is a profiler advised? %s", async (overhead, isAdvised) => {
  const { stderr } = await command(
    ["summary"],
    linesOf({ name: "main", from: 0, to: 10, overhead }),
  );
  expect(stderr).toMatch(
    isAdvised ? /^trace\.macro: tracing took 51%.*node --cpu-prof.*\n$/ : /^$/,
  );
});
