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
    const file = "node_modules/some-package/dist/internal/classes/range.js";
    const placesIn = async (...places) => {
      const text = await read(name, placed(places.map((place) => ({ file, ...place }))));
      expect(text.split("\n").filter((row) => row.length > 100)).toEqual([]);
      return text.match(/(?<= )\S*:\d+(:\d+)?$/gm).map((place) => place.replace(/^:/, "range.js:"));
    };
    expect(await placesIn({ line: 1 }, { line: 5 })).toEqual(["range.js:1", "range.js:5"]);
    expect(await placesIn({ column: 10 }, { column: 40 })).toEqual([
      "range.js:1:10",
      "range.js:1:40",
    ]);
    expect(await placesIn({ column: 900 }, { line: 2 })).toEqual(["range.js:1:900", "range.js:2"]);
  },
);

test("summary keeps namesakes on one line apart", async () => {
  const { stdout } = await command(["summary", "--json"], placed([{ column: 10 }, { column: 40 }]));
  expect(JSON.parse(stdout)).toMatchObject([
    { column: 10, self: 8 },
    { column: 40, self: 1 },
  ]);
});

test("`from` and `at` are brief, and leave the values their room", async () => {
  const lines = (values) =>
    linesOf(nested({ name: "total", from: 1, to: 2, values }, 1)).map((line) =>
      line.id === 2
        ? {
            ...line,
            [line.kind === "enter" ? "from" : "at"]: `src/a.ts:${line.kind === "enter" ? 12 : 2}:3`,
          }
        : line,
    );
  expect(await read("show", lines({ n: 1 }))).toContain("total(n=1) = true  at :2 from :12\n");
  expect(await read("show", lines({ note: "a".repeat(99) }))).toMatch(
    /total\(note="a{30,}…"\) = true {2}at :2 from :12\n/,
  );
  expect((await command(["show"], lines({}))).stdout).toContain(
    "src/a.ts:1:1 at :2:3 from a.ts:12:3\n",
  );
});

test("the file is named whenever it is not the parent's, with the folders that tell it from others", async () => {
  const files = [
    "src/a/x/util.ts",
    "src/b/x/util.ts",
    "src/c/util.ts",
    "src/d/index.ts",
    "src/d/only.ts",
  ];
  const children = files.map((file, n) => ({
    name: "f",
    file,
    from: n + 1,
    to: n + 1.5,
    at: `${file}:7:1`,
    values: { long: "x".repeat(200) },
  }));
  const shown = await read("show", linesOf({ name: "main", from: 0, to: 9, children }));
  expect(shown.match(/(?<= at )\S+/g)).toEqual([
    "a/x/util.ts:7",
    "b/x/util.ts:7",
    "c/util.ts:7",
    "d/index.ts:7",
    "only.ts:7",
  ]);
});

test("in a file, a namesake in a later chain counts too", async () => {
  const lines = linesOf(
    ...["src/a/util.ts", "src/b/util.ts"].map((file, n) => ({
      name: "f",
      file,
      from: n,
      to: n + 0.5,
    })),
  );
  expect((await read("show", lines)).match(/\S*util.ts/g)).toEqual(["a/util.ts", "b/util.ts"]);
});

test("a nameless default export goes by its file's name, except in the full view", async () => {
  const children = [
    { name: "default", file: "src/isEmpty.ts", from: 1, to: 2 },
    { name: "default.<returned>", file: "src/parse/index.ts", from: 3, to: 4 },
  ];
  const lines = linesOf({ name: "main", from: 0, to: 9, children });
  const namesIn = async (...args) =>
    (await command(["show", ...args], lines)).stdout.match(/\S+(?=\(\))/g);
  expect(await namesIn("--short")).toEqual(["main", "isEmpty", "parse.<returned>"]);
  expect(await namesIn("--under", "isEmpty")).toEqual(["default"]);
  expect(await namesIn("--under", "default")).toEqual(["default"]);
  expect(await namesIn("--callers", "parse.*")).toEqual(["main", "default.<returned>"]);
  expect(await namesIn("--hide", "isEmpty")).toEqual(["main", "default.<returned>"]);
});

test("a deep row gives its level, and the indent starts again", async () => {
  const rows = (await read("show", linesOf(nested({ name: "f", from: 1, to: 2 }, 14)))).split("\n");
  expect(rows.slice(13, 16).map((row) => row.slice(18).split("(")[0])).toEqual([
    `${"  ".repeat(12)}outer`,
    "[13] outer",
    "  [14] f",
  ]);
});
