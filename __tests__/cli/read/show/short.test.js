// `show --short` and `--grep`, and the scale of the bars.
import { command, inTurn, linesOf, outlineOf, show } from "../../../support/logs.js";

const queries = (count, extra = () => ({})) =>
  Array.from({ length: count }, (_, id) => ({ name: "query", values: { id }, ...extra(id) }));
const request = (children) =>
  linesOf({ name: "handle", from: 0, to: 500, children: inTurn(children) });
const FIRST = ["handle() = true", ...[0, 1, 2].map((id) => `  query(id=${id}) = true`)];

describe("--short", () => {
  test("folds a run into its first few, a count with the total time, and its last", async () => {
    const { stdout } = await command(["show", "--short"], request(queries(50)));
    expect(outlineOf(stdout)).toEqual([...FIRST, "  … 46 more × query", "  query(id=49) = true"]);
    expect(stdout).toMatch(/^#1 {2}50× query {2}2026/);
    expect(stdout).toMatch(/^ +46\.000 ms ▉? *█? +… 46 more/m);
  });

  test("is the default on a terminal alone, where --full undoes it", async () => {
    const count = async (args, terminal) =>
      (await command(["show", ...args], request(queries(50)), terminal)).stdout.match(/query\(/g)
        .length;
    expect([
      await count([]),
      await count([], { columns: 80 }),
      await count(["--full"], { columns: 80 }),
    ]).toEqual([50, 4, 50]);
  });

  test("folds no call that threw, has one below it that did, or was asked for as slow", async () => {
    const extra = (id) =>
      ({
        10: { error: "no" },
        20: { children: [{ name: "send", from: 41.1, to: 41.2, error: "lost" }] },
        30: { to: 62.5 },
      })[id];
    expect(await show(request(queries(40, extra)), "--short", "--slower-than", "1.2")).toEqual([
      ...FIRST,
      "  … 6 more × query",
      "  query(id=9) = true",
      '  query(id=10) threw "no"',
      "  … 8 more × query",
      "  query(id=19) = true",
      "  query(id=20) = true",
      '    send() threw "lost"',
      "  … 8 more × query",
      "  query(id=29) = true",
      "  query(id=30) = true",
      "  … 8 more × query",
      "  query(id=39) = true",
    ]);
  });

  test("folds a loop that calls functions in turn, and leaves a short run alone", async () => {
    const loop = Array.from({ length: 20 }, (_, index) => ({ name: index % 2 ? "b" : "a" }));
    expect((await show(request(loop), "--short")).slice(7)).toEqual([
      "  … 6 more × a",
      "  … 6 more × b",
      "  a() = true",
      "  b() = true",
    ]);
    expect(await show(request(queries(5)), "--short")).toHaveLength(6);
  });

  test("folds chains as it folds calls", async () => {
    const shown = await show(linesOf(...inTurn(queries(50))), "--short");
    expect(shown.slice(2)).toEqual([
      "query(id=2) = true  #3",
      "… 46 more × query",
      "query(id=49) = true",
    ]);
  });

  test("cuts values, and marks the cut", async () => {
    const values = { text: "x".repeat(900), rows: Array(90).fill({ note: "y".repeat(50) }) };
    const [line] = await show(linesOf({ name: "f", from: 0, to: 1, values }), "--short");
    expect(line.length).toBeLessThan(1100);
    expect(line).toMatch(/^f\(text="x{400,}…", rows=\[\{ note: "y+…?" \}, .*…\]\) = true$/);
  });

  test.each([80, 160])(
    "fits a request with an N+1 query on a screen of %i columns",
    async (columns) => {
      const row = { id: 1, name: "語".repeat(30), note: "word ".repeat(50) };
      const sql = "SELECT * FROM customers WHERE id = ?";
      const extra = (id) => ({
        result: row,
        children: [
          {
            name: "Db.run",
            from: 1.1 + id * 2,
            to: 1.9 + id * 2,
            values: { sql, row },
            result: [row],
          },
        ],
      });
      const rows = (
        await command(["show"], request(queries(100, extra)), { columns })
      ).stdout.split("\n");
      expect(rows.length).toBeLessThanOrEqual(14);
      expect(rows.filter((text) => text.replaceAll("語", "xx").length > columns)).toEqual([]);
      expect(rows[0]).toContain("100× query");
      expect(rows.join()).toContain('Db.run(sql="SELE');
    },
  );
});

describe("--grep", () => {
  const LOG = request([
    {
      name: "parse",
      values: { text: "abc" },
      children: [{ name: "toNumber", from: 1.1, to: 1.2, result: "NaN" }],
    },
    { name: "other" },
    {
      name: "save",
      args: ['say "hi"\n'],
      error: { name: "Error", message: "disk full", stack: "at secret" },
    },
  ]);

  test.each([
    ["NaN", ["handle() = true", '  parse(text="abc") = true', "    toNumber() = NaN"]],
    ['text="ab', ["handle() = true", '  parse(text="abc") = true']],
    ['say "hi"\n', ["handle() = true", '  save("say \\"hi\\"\\n") threw Error("disk full")']],
    ["disk f", ["handle() = true", '  save("say \\"hi\\"\\n") threw Error("disk full")']],
    ["other", []],
    ["src", []],
  ])("%j gives the calls that have it, under their ancestors", async (text, expected) => {
    expect(await show(LOG, "--grep", text)).toEqual(expected);
  });

  test("keeps the match in view in a value that is cut, and folds no match", async () => {
    const extra = () => ({ values: { text: `${"a ".repeat(400)}needle${" b".repeat(50)}` } });
    const { stdout } = await command(["show", "--grep", "needle"], request(queries(9, extra)), {
      columns: 100,
    });
    expect(stdout.match(/needle/g)).toHaveLength(9);
    expect(stdout.length).toBeLessThan(2500);
  });
});

test("bars are to the scale of a chain that outlives its top", async () => {
  const children = [
    { name: "service", from: 1, to: 100, children: [{ name: "query", from: 2, to: 52 }] },
  ];
  const { stdout } = await command(["show"], linesOf({ name: "route", from: 0, to: 5, children }));
  expect(stdout.match(/(?<=ms ).{10}/g)).toEqual(["▌         ", "█████████▉", "█████     "]);
});

test("a call that was recorded with no values says so", async () => {
  const lines = linesOf({ name: "f", from: 0, to: 1 }).map((line) => ({
    ...line,
    values: undefined,
    result: undefined,
  }));
  expect(await show(lines)).toEqual(["f(…)"]);
});
