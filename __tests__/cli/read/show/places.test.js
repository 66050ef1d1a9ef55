// Rows at 100 columns.
import { command, linesOf } from "../../../support/logs.js";

const read = async (name, lines) => (await command([name], lines, { columns: 100 })).stdout;
const nested = (call, levels) =>
  levels ? { name: "outer", from: 0, to: 9, children: [nested(call, levels - 1)] } : call;

test("a short value is never cut, and its row wraps", async () => {
  const values = {
    firstList: ["1", "2", "3"],
    secondList: ["4", "5", "6"],
    thirdList: ["7", "8", "9"],
  };
  const call = { name: "combine", from: 1, to: 2, values, result: ["14", "25", "36"] };
  const shown = await read("show", linesOf(nested(call, 3)));
  expect(shown.replace(/\s+/g, " ")).toContain(
    'combine(firstList=["1", "2", "3"], secondList=["4", "5", "6"], thirdList=["7", "8", "9"]) = ["14", "25", "36"]',
  );
  expect(shown.split("\n").filter((row) => row.length > 100)).toEqual([]);
});

const placed = (places) =>
  linesOf({ name: "e", from: 0, to: 9, children: [{ name: "e", from: 1, to: 2 }] }).map((line) => ({
    ...line,
    ...places[line.id - 1],
  }));

test.each(["show", "summary"])(
  "%s gives a short place, and a column where the line does not tell",
  async (name) => {
    const file = "node_modules/some-package/dist/internal/classes/index.js";
    const placesIn = async (...places) => {
      const text = await read(name, placed(places.map((place) => ({ file, ...place }))));
      expect(text.split("\n").filter((row) => row.length > 100)).toEqual([]);
      return text.match(/\S*index\.js\S*/g);
    };
    expect(await placesIn({ line: 1 }, { line: 5 })).toEqual(["index.js:1", "index.js:5"]);
    expect(await placesIn({ column: 10 }, { column: 40 })).toEqual([
      "index.js:1:10",
      "index.js:1:40",
    ]);
    expect(await placesIn({ column: 900 }, { line: 2 })).toEqual(["index.js:1:900", "index.js:2"]);
  },
);

test("summary keeps namesakes on one line apart", async () => {
  const { stdout } = await command(["summary", "--json"], placed([{ column: 10 }, { column: 40 }]));
  expect(JSON.parse(stdout)).toMatchObject([
    { column: 10, self: 8 },
    { column: 40, self: 1 },
  ]);
});

test("`from` and `at` become brief, and leave the values their room", async () => {
  const lines = (values) =>
    linesOf(nested({ name: "total", from: 1, to: 2, values }, 1)).map((line) =>
      line.id === 2
        ? {
            ...line,
            [line.kind === "enter" ? "from" : "at"]: `src/a.ts:${line.kind === "enter" ? 12 : 2}:3`,
          }
        : line,
    );
  expect(await read("show", lines({ n: 1 }))).toContain("total(n=1) = true  at a.ts:2 from :12\n");
  expect(await read("show", lines({ note: "a".repeat(99) }))).toMatch(
    /total\(note="a{30,}…"\) = true {2}at :2 from :12\n/,
  );
  expect((await command(["show"], lines({}))).stdout).toContain(
    "src/a.ts:1:1 at :2:3 from a.ts:12:3\n",
  );
});
