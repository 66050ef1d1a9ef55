// `show --test` and `--hide`.
import { command, linesOf, show } from "../../../support/logs.js";

const call = (name, from, ...children) => ({
  name,
  from,
  to: from + (children.length ? 9 : 0.5),
  children,
});

const SUITE = linesOf(
  call("load", 0),
  call('it("adds tax") callback', 10, call("add", 11)),
  call("respond", 20),
  call("afterEach() callback", 30, call("reset", 31)),
  call("idle", 40),
  call('test("cart") callback', 50, call("fill", 51), {
    ...call("t.test(`empties ${n}`) callback", 52),
    children: [call("empty", 52)],
  }),
);
const namesIn = async (lines, ...args) =>
  (await show(lines, ...args)).map((row) => row.replace(/\(\) = true/, ""));

test.each([
  ["s tax", ['it("adds tax") callback', "  add", "respond"]],
  ["empties ${n}", ["t.test(`empties ${n}`) callback", "  empty"]],
  ["cart", ['test("cart") callback', "  fill", "  t.test(`empties ${n}`) callback", "    empty"]],
  ["callback", []],
])("--test %s", async (text, names) => {
  expect(await namesIn(SUITE, "--test", text)).toEqual(names);
});

test("a subtest that takes `done` has the timers that run after it", async () => {
  const lines = linesOf(
    call(
      'test("cart") callback',
      0,
      call('t.test("empties") callback', 1),
      call("timer", 3),
      call("direct", 5),
    ),
  ).map((line) => (line.name === "timer" ? { ...line, depth: 0 } : line));
  expect(await namesIn(lines, "--test", "empties")).toEqual([
    't.test("empties") callback',
    "timer",
  ]);
});

test("--test goes with --under", async () => {
  expect(await namesIn(SUITE, "--test", "cart", "--under", "*l*l")).toEqual(["fill"]);
  expect(await namesIn(SUITE, "--test", "tax", "--under", "fill")).toEqual([]);
});

test("a heading names the test, which another thread's chain is not part of", async () => {
  const lines = SUITE.map((line) =>
    line.name === "idle" || line.name === "load" ? { ...line, thread: 2 } : line,
  );
  const headings = (await command(["show"], lines)).stdout.match(/^#.*/gm);
  expect(headings.map((heading) => /test: (.*?) {2}/.exec(heading)?.[1])).toEqual([
    undefined,
    "adds tax",
    "adds tax",
    undefined,
    undefined,
    "cart",
  ]);
});

test("with no test in the trace, it says how to record one", async () => {
  expect((await command(["show", "--test", "a"], linesOf(call("main", 0)))).stderr).toMatch(
    /has no test.*--trace test/,
  );
});

test("--hide moves a call's children up, also from the top and after their parent has ended", async () => {
  const late = { name: "__wrap", from: 2, to: 30, children: [call("late", 20)] };
  const lines = linesOf(
    call("main", 0, call("__get", 1), late),
    call("helper", 40, call("first", 41), call("second", 42)),
  );
  expect(await namesIn(lines, "--hide", "__*", "--hide", "helper")).toEqual([
    "main",
    "  late",
    "first",
    "second",
  ]);
});
