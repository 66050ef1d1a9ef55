// `summary` leaves our own work out. The clock here is one that only the test moves.
import vm from "node:vm";
import { bundle } from "../../../support/bundle.js";
import { linesOf, summary } from "../../../support/logs.js";

/** `work(ms)` is the program's, and each `large` that is formatted takes 10 ms. */
async function selfTimesOf(source) {
  const loop = { idleTime: 0, uvMetricsInfo: { loopCount: 0 } };
  const host = { time: 0, text: "", loop, performance: { now: () => host.time, nodeTiming: loop } };
  const setUp = `import { configure } from "trace.macro/runtime";
    import { work, large, Large, format, write, idle } from "tools";
    configure({ format: "json", write, formatters: [[Large, format]] });
    TRACE_ALL_FUNCTIONS();`;
  host.Date = class extends Date {
    static now = () => host.time;
  };
  class Large {}
  const work = (ms) => void (host.time += ms);
  const idle = (ms) => (work(ms), (loop.idleTime += ms), loop.uvMetricsInfo.loopCount++);
  host.tools = {
    work,
    idle,
    Large,
    large: new Large(),
    format: () => work(10),
    write: (line) => (host.text += line),
  };
  vm.runInNewContext(
    bundle(setUp.replace(/import (\{ work.*\}) from "tools"/, "const $1 = tools") + source, "node"),
    host,
  );
  await host.done;
  const rows = Object.values(await summary(host.text));
  return Object.fromEntries(rows.map(({ name, self, total }) => [name, [self, total]]));
}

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

test("nor is that of the calls that run while it waits its turn", async () => {
  const times = await selfTimesOf(`
    function leaf(value) {}
    async function cheap() { for (let i = 0; i < 3; i++) { await null; leaf(large); } }
    async function main() { await Promise.all([cheap(), cheap(), cheap()]); work(4); }
    globalThis.done = main();`);
  expect(times).toEqual({ main: [4, 4], cheap: [0, 0], leaf: [0, 0] });
});

test("a wait is not shortened by work that it has outlasted", async () => {
  const times = await selfTimesOf(`
    let wake;
    function leaf(value) {}
    async function sleeper() { await new Promise((resolve) => (wake = resolve)); }
    function noisy() { leaf(large); leaf(large); }
    globalThis.done = sleeper(); noisy(); idle(30); wake();`);
  expect(times).toMatchObject({ sleeper: [50, 50], noisy: [0, 0] });
});

test("the field is taken from the total, the median and the maximum too", async () => {
  const children = [{ name: "child", from: 1, to: 5, overhead: 3 }];
  const { f } = await summary(linesOf({ name: "f", from: 0, to: 10, overhead: 4, children }));
  expect(f).toMatchObject({ self: 2, total: 3, median: 3, max: 3 });
});
