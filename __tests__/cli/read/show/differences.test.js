// The short view may leave things out, but never the thing that differs.
import { command, inTurn, linesOf, readerModule, shortRows } from "../../../support/logs.js";

const under = (children, fields) =>
  linesOf({ name: "main", from: 0, to: 900, children: inTurn(children), ...fields });
const many = (count, extra = () => {}) =>
  Array.from({ length: count }, (_, n) => ({ name: "f", values: { n }, result: n, ...extra(n) }));
const below = (n, ...names) => ({
  children: names.map((name, k) => ({ name, from: 1.1 + n * 2 + k / 5, to: 1.2 + n * 2 + k / 5 })),
});
const output = async (lines, ...args) =>
  (await command(["show", ...args], lines, { columns: 100 })).stdout;

describe("folding", () => {
  test.each([
    ["another statement", { at: "src/a.ts:9:1" }],
    ["no result", { result: "undefined" }],
    ["NaN", { result: "NaN" }],
    ["a negative number", { result: -1 }],
    ["no exit", { to: undefined }],
    ["a call below it", below(20, "g")],
  ])("keeps the call with %s", async (_, odd) => {
    const rows = await shortRows(under(many(40, (n) => (n === 20 ? odd : {}))));
    expect(rows.join("\n").match(/(?<=f\(n=)\d+/g)).toEqual(["0", "1", "2", "19", "20", "39"]);
  });

  test("keeps the chain in which a callback ran twice", async () => {
    const tops = many(40, (n) => (n === 20 ? below(n, "done", "done") : below(n, "done")));
    expect((await shortRows(linesOf(...inTurn(tops)))).join("\n")).toMatch(
      /n=20.*\n.*done.*\n.*done.*\n… 18 more/,
    );
  });

  test.each([
    [[1], [], {}],
    [[1], [], { "/result": "Set(0)" }],
  ])("an empty collection is a way of its own: %#", (full, empty, types) => {
    const { ownWay } = readerModule("show/short/ways");
    const wayOf = (result, types) =>
      ownWay({ index: 0 }, { kind: "return", fields: { result, types } });
    const usual = types["/result"] && { "/result": "Set(1)" };
    expect(wayOf(empty, types)).not.toBe(wayOf(full, usual));
    expect(wayOf([1, 2], usual && { "/result": "Set(2)" })).toBe(wayOf(full, usual));
  });

  test("keeps a call whose difference is far below it", async () => {
    const deep = (n) => ({
      children: [
        {
          ...below(n, "g").children[0],
          children: [{ name: "h", from: 1.12 + n * 2, to: 1.13 + n * 2, result: n !== 20 }],
        },
      ],
    });
    expect(await shortRows(under(many(40, deep)))).toContain("      h() = false");
  });

  test.each([
    ["result", (n) => ({ result: n === 20 ? 2 : 1 }), "  f(n=20) = 2"],
    ["argument", (n) => ({ values: { s: n === 20 ? "b" : "a" } }), '  f(s="b") = 20'],
  ])("keeps the one call with another %s", async (_, extra, row) => {
    const rows = await shortRows(under(many(40, extra)));
    expect(rows).toContain(row);
    expect(rows).toHaveLength(9);
  });

  const WIDE = {
    first: "a".repeat(30),
    second: "b".repeat(30),
    third: "c".repeat(30),
  };
  const url = (end) => `https://example.com/${"accounts/".repeat(30)}${end}`;

  test.each([
    ["a member", (n, isOdd) => ({ result: { id: n, ok: !isOdd } }), "ok: false"],
    [
      "a member's sort",
      (n, isOdd) => ({ result: { id: n, sum: isOdd ? "NaN" : n + 1 } }),
      "sum: NaN",
    ],
    [
      "other members",
      (n, isOdd) => ({ result: isOdd ? { name: "Error", message: "bad" } : { id: n } }),
      '"bad"',
    ],
    ["an argument's sort", (n, isOdd) => ({ values: { n: isOdd ? "12" : n + 1 } }), 'n="12"'],
    ["a zero", (n, isOdd) => ({ result: isOdd ? 0 : n + 1 }), "(n=20) = 0"],
    [
      "the end of a string",
      (_, isOdd) => ({ values: { u: url(isOdd ? "undefined" : 42) } }),
      "/undefined",
    ],
    [
      "a late member",
      (_, isOdd) => ({
        values: {
          o: {
            ...WIDE,
            a: 1,
            b: 2,
            c: 3,
            d: 4,
            e: 5,
            f: 6,
            g: 7,
            h: 8,
            i: 9,
            j: 10,
            last: 0,
            tag: isOdd ? "odd" : "usual",
          },
        },
      }),
      'tag: "odd"',
    ],
    [
      "a child's result",
      (n, isOdd) => ({
        children: [{ ...below(n, "g").children[0], result: isOdd ? "denied" : "ok" }],
      }),
      '"denied"',
    ],
    ["its time", (n, isOdd) => (isOdd ? { to: 800 } : {}), "f(n=20)"],
  ])("shows the call that stands out by %s, and how", async (_, extra, text) => {
    const shown = await output(under(many(40, (n) => extra(n, n === 20))));
    expect(shown.replace(/\n +/g, " ")).toContain(text);
    expect(shown.match(/… \d+ more ×/g)).toEqual(["… 16 more ×", "… 18 more ×"]);
  });

  test("the call that stands out has a second line for its data", async () => {
    const rows = await shortRows(
      under(many(9, (n) => ({ values: { text: "word ".repeat(25), isOdd: n === 5 } }))),
    );
    expect(rows.join("\n").match(/^ {6}\S.*/gm)).toEqual([expect.stringContaining("isOdd=true")]);
  });

  test("counts what is below a repeat, but not below the first or the last", async () => {
    expect(await shortRows(under(many(3, (n) => below(n, "g"))))).toEqual([
      "main() = true",
      "  f(n=0) = 0",
      "    g() = true",
      "  f(n=1) = 1  +1 line",
      "  f(n=2) = 2",
      "    g() = true",
    ]);
  });

  test.each(["--under", "--callers"])("gives a row to each call that %s names", async (option) => {
    const nested = under(many(30), { name: "f" });
    for (const lines of [under(many(30)), nested]) {
      expect((await output(lines, option, "f")).match(/f\(n=/g)).toHaveLength(30);
    }
  });
});

describe("values", () => {
  const LONG = "word ".repeat(60);
  const rowOf = async (call, ...args) => {
    const rows = await shortRows(under([{ name: "f", ...call }]), ...args);
    expect(rows.filter((row) => row.length > 100)).toEqual([]);
    return rows.slice(1).join(" ").replace(/ +/g, " ").trim();
  };

  test("a result has as much room as the arguments", async () => {
    const [, input, result] = /^f\((.*)\) = (.*)$/.exec(
      await rowOf({ values: { a: LONG }, result: LONG }),
    );
    expect(result.length).toBeGreaterThanOrEqual(input.length);
    expect(input.length).toBeGreaterThan(20);
  });

  test("an object shows what names it, then its short members", async () => {
    const node = {
      _private: 1,
      run: "[Function run]",
      text: LONG,
      parent: { text: LONG },
      on: true,
      id: 7,
    };
    expect(await rowOf({ values: { node } })).toMatch(
      /^f\(node=\{ id: 7, on: true, text: "word.*…", … \}\) = true$/,
    );
  });

  test("however little room there is, no object or list is only dots", async () => {
    const node = { config: { text: LONG } };
    const values = { a: node, b: [node, node], c: node, d: { name: "email", type: "required" } };
    const row = await rowOf({ values, result: [node] });
    expect(row).not.toMatch(/[[{] ?… ?[\]}]/);
    expect(row).toContain('d={ name: "email", type: "required" }');
    expect(row).toMatch(/\) = \[\{ config: \{ text: "word/);
  });

  test.each([
    [`${LONG}needle ${LONG}`, /b="….*needle.*…"/],
    [{ id: 1, text: LONG, deep: { text: LONG, tag: "needle" } }, /b=\{ deep: \{ tag: "needle", /],
    [[...Array(50).fill("straw"), "needle", "straw"], /b=\[…, "needle"/],
  ])("--grep shows its match inside the argument that has it: %#", async (b, form) => {
    expect(await rowOf({ values: { a: LONG, b, c: LONG } }, "--grep", "needle")).toMatch(form);
  });

  test("a string that is shown to its end has no mark there", async () => {
    expect(await rowOf({ values: { s: `${LONG}needle` } }, "--grep", "needle")).toMatch(
      /s="….* needle"\)/,
    );
  });

  test("long names count towards an object's length", async () => {
    const o = Object.fromEntries(["a", "b", "c", "d", "e"].map((key) => [key.repeat(20), 1]));
    expect(await rowOf({ values: { o } })).toMatch(/^f\(o=\{ a{20}: 1, .*… \}\)/);
  });

  test("a match that spans two members follows as an excerpt", async () => {
    const b = { id: 1, text: LONG, left: [LONG], right: [LONG] };
    expect(await rowOf({ values: { b } }, "--grep", "], right")).toContain('"], right: ["word');
  });
});

describe("times, and the last line", () => {
  const LINES = linesOf({
    name: 'it("adds") callback',
    from: 0,
    to: 9,
    children: [{ name: "f", from: 1, to: 2 }],
  });

  test.each([
    ["--test", "adds"],
    ["--grep", "true"],
    ["--callers", "f"],
  ])("%s leaves times out", async (...args) => {
    expect(await output(LINES, ...args)).toMatch(
      /^(?![^]* ms)[^]*\n\nAdd --full to see the durations that were left out.\n$/,
    );
    expect(await output(LINES, ...args, "--slower-than", "0")).toContain("1.000 ms");
    expect(await output(LINES, ...args, "--full")).toContain("1.000 ms");
  });

  test.each([
    [LINES, [], "f() = true  :1"],
    [under(many(9)), [], "Add --full to see the calls that were left out."],
    [
      under([{ name: "f", result: "x".repeat(200) }]),
      [],
      "Add --full to see the parts of values that were left out.",
    ],
    [LINES, ["--depth", "0"], "Raise --depth to see the levels below."],
    [LINES, ["--depth", "0", "--full"], "… 1 more line"],
  ])("names the option that shows what is missing: %#", async (lines, args, last) => {
    expect((await output(lines, ...args)).endsWith(`${last}\n`)).toBe(true);
  });
});

describe("--failed", () => {
  const ERROR = { name: "Error", message: "no" };
  const failing = (name, from, children) => ({
    name,
    from,
    to: 800 - from / 100,
    error: ERROR,
    children,
  });
  const work = (count, start) => inTurn(many(count), start);

  test("shows the way to the throw, the few calls before it, and a count of the rest", async () => {
    const inner = failing("inner", 300, [...work(9, 301), failing("check", 400, work(5, 401))]);
    const lines = linesOf(
      failing("main", 0, [...work(99, 1), failing("outer", 200, [...work(7, 201), inner])]),
    );
    expect(
      await shortRows(
        lines.sort(
          (a, b) =>
            (a.kind === "throw") - (b.kind === "throw") || (a.kind === "throw" && b.id - a.id),
        ),
        "--failed",
      ),
    ).toEqual([
      'main() threw Error("no")  +99 lines',
      "  outer() rethrew  +7 lines",
      "    inner() rethrew",
      "      … 6 other calls",
      ...[6, 7, 8].map((n) => `      f(n=${n}) = ${n}`),
      '      check() threw Error("no")',
      "        … 2 other calls",
      ...[2, 3, 4].map((n) => `        f(n=${n}) = ${n}`),
    ]);
  });

  test("shows each throw, also one that was caught, and a new error in full", async () => {
    const children = many(20, (n) => (n % 10 === 4 ? { error: `no ${n}` } : {}));
    const middle = {
      name: "middle",
      from: 0.5,
      to: 99,
      error: "other",
      children: inTurn(children),
    };
    const rows = await shortRows(
      linesOf({ name: "main", from: 0, to: 100, children: [middle] }),
      "--failed",
    );
    expect(rows.join("\n").match(/threw.*|… \d+/g)).toEqual([
      'threw "other"',
      "… 1",
      'threw "no 4"',
      "… 6",
      'threw "no 14"',
      "… 2",
    ]);
  });
});

describe("--callers", () => {
  const LINES = under([
    { name: "emit", ...below(0, "listener", "other") },
    { name: "check", file: "test/a.test.js", ...below(1, "other") },
    { name: "listener", values: { n: 5 }, ...below(2, "other") },
  ]);
  const namesIn = async (...args) =>
    (await command(["show", ...args], LINES)).stdout.match(/(?<=^.{25}) *\w+(?=\()/gm);

  test.each([
    [["listener"], ["main", "  emit", "    listener", "  listener"]],
    [["test/*"], ["main", "  check"]],
    [["a.test.js"], ["main", "  check"]],
    [["./test/a.test.js"], ["main", "  check"]],
    [
      ["listener", "--grep", "5"],
      ["main", "  listener"],
    ],
    [
      ["listener", "--hide", "emit"],
      ["main", "  listener", "  listener"],
    ],
    [
      ["listener", "--under", "emit"],
      ["emit", "  listener"],
    ],
  ])("%j gives those calls under their ancestors, and nothing else", async (args, names) => {
    expect(await namesIn("--callers", ...args)).toEqual(names);
  });
});
