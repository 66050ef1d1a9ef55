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
  { ...call("respond", 20), file: "src/server.ts" },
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

const inTestFile = (...names) =>
  linesOf(
    ...names.map((one, n) => ({
      ...call(one.name ?? one, n),
      file: "test/a.js",
      ...(one.name && one),
    })),
  );
const titlesFor = async (lines, text) =>
  (await command(["show", "--test", text], lines)).stdout.match(/(?<=test: ).*?(?= {2})/g);

describe("a full title", () => {
  const LINES = inTestFile(
    ...["empties", "never empties", "tax", "adds tax"].map((title) => `it("${title}") callback`),
  );

  test.each([
    ["cart > empties", ["empties"]],
    ["a.test.js > cart › empties ", ["empties"]],
    ["cart never empties", ["never empties"]],
    ["adds tax", ["adds tax"]],
    ["empties", ["empties", "never empties"]],
    ["cart syntax", null],
    ["cart > income tax", null],
  ])("%j", async (text, titles) => {
    expect(await titlesFor(LINES, text)).toEqual(titles);
  });

  test("is found beside a title that has it, if it starts with a suite's title", async () => {
    const lines = inTestFile(
      'describe("cart") callback',
      'it("adds") callback',
      'it("cart adds tax") callback',
    );
    expect(await titlesFor(lines, "cart adds")).toEqual(["adds", "cart adds tax"]);
  });

  test("finds a test that a wrapper around `it` runs", async () => {
    const wrapped = (title, from) =>
      call("it(title) callback", from, call(`dbTest("${title}") callback`, from + 1));
    const lines = linesOf(wrapped("saves", 0), wrapped("loads", 10));
    expect(await namesIn(lines, "--test", "db > saves")).toEqual(['dbTest("saves") callback']);
  });

  test("finds a test whose long title was cut", async () => {
    const lines = inTestFile('dbTest("saves a cart that has a title of far mor…") callback');
    expect(await titlesFor(lines, "db > saves a cart that has a title of far more")).toHaveLength(
      1,
    );
  });
});

describe("a chain that follows a test", () => {
  const isOfTest = async (next, test = {}) => {
    const lines = inTestFile({ name: 'it("first") callback', ...test }, next, {
      name: "later",
      file: "src/a.js",
    });
    return (await namesIn(lines, "--test", "first")).some((row) => row.startsWith("later"));
  };

  test.each([
    "resetDatabase",
    'beforeEach("seeds") callback',
    "math.after.each() callback",
    'context("when empty") callback',
    'dbTest("second") callback',
    "dbTest() callback",
    { name: "db", file: "support/fixtures.js", values: { use: "[Function use]" } },
  ])("is not the test's after %j", async (next) => {
    expect(await isOfTest(next)).toBe(false);
  });

  test.each([
    "setTimeout() callback",
    "load().then() callback",
    'server.on("request") callback',
    'fs.stat("a") callback',
    'request().get("/").expect() callback',
    { name: "handler", values: { req: 1, res: 2 } },
    { name: 'load("a") callback', values: { err: null } },
    { name: "onData", values: { chunk: "text" } },
    { name: "finish", column: 30 },
    { name: "tick", file: "src/clock.js" },
  ])("is still the test's after %j", async (next) => {
    expect(await isOfTest(next)).toBe(true);
  });

  test("is the test's if its function is written in the test, or the test is waiting", async () => {
    expect(await isOfTest({ name: "onDone", line: 3 }, { at: "test/a.js:5:3" })).toBe(true);
    expect(await isOfTest({ name: "onDone", line: 7 }, { at: "test/a.js:5:3" })).toBe(false);
    expect(await isOfTest("onDone", { to: 9 })).toBe(true);
  });

  test("is the test's again once the test's own code runs, and a guess is told", async () => {
    const first = {
      name: 'it("first") callback',
      values: { done: "[Function done]" },
      at: "test/a.js:5:3",
    };
    const lines = inTestFile(first, { name: "helper", line: 20 }, { name: "finish", line: 6 });
    const { stdout, stderr } = await command(["show", "--test", "first"], lines);
    expect(stdout.match(/helper|finish/g)).toEqual(["finish"]);
    expect(stderr).toContain("helper was taken for a hook");
    expect((await command(["show"], lines)).stderr).toBe("");
  });

  test("is the test's while the test is waiting, even after one of its calls has ended", async () => {
    expect(await isOfTest("onDone", { to: 9, children: [call("add", 0.1)] })).toBe(true);
  });

  test("is the test's if its function is written in a callback of the test", async () => {
    const executor = {
      ...call("new Promise() callback", 0.1),
      to: 0.2,
      file: "test/a.js",
      at: "test/a.js:9:3",
    };
    const isOwn = async (line) => {
      const lines = inTestFile(
        { name: 'it("first") callback', children: [executor] },
        { name: "poll", line: 6 },
      );
      const placed = lines.map((event) =>
        event.id === 2 ? { ...event, line, from: "test/a.js:2:3" } : event,
      );
      return (await namesIn(placed, "--test", "first")).some((row) => row.startsWith("poll"));
    };
    expect([await isOwn(2), await isOwn(8)]).toEqual([true, false]);
  });

  test("is a test of its own right below a test that ends without a closing line", async () => {
    const first = { name: 'math("first") callback', values: { context: {} }, at: "test/a.js:2:3" };
    for (const name of ['math("second") callback', 'dbTest("second") callback']) {
      expect(await titlesFor(inTestFile(first, { name, line: 3 }), "second")).toEqual(["second"]);
    }
  });

  test("may have any value in a parameter named `use`", async () => {
    expect(await isOfTest({ name: "f", file: "src/a.js", values: { use: { toString: 1 } } })).toBe(
      true,
    );
  });

  test("is a test itself if it has a title", async () => {
    const lines = inTestFile(
      'math("adds") callback',
      'dbTest.only("adds rows") callback',
      'describe("adds") callback',
    );
    expect(await titlesFor(lines, "adds")).toEqual(["adds", "adds rows"]);
  });
});

test.each([
  [
    ["--test", "add taxes"],
    /no test has the title "add taxes".*nearest titles are:\n {2}adds tax\n[^]*runner's own filter/,
  ],
  [
    ["--under", "fil"],
    /no call has the name in --under "fil".*nearest names are:\n {2}fill\n[^]*runner's own filter/,
  ],
  [["--callers", "Db.reset"], /--callers "Db.reset".*\n {2}reset\n/],
  [["--grep", "respond"], /--grep searches values.*--under or --callers.*\n {2}respond\n$/],
  [["--under", "fill", "--failed"], /: no chain matches\n$/],
])("%j says what is nearest", async (args, message) => {
  expect((await command(["show", ...args], SUITE)).stderr).toMatch(message);
});
