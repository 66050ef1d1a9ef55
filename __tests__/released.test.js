// Code that a release compiled still runs, and gives the lines and the timeline that it gave then.
import fs from "node:fs";
import path from "node:path";
import { command, summary } from "./support/logs.js";
import { node, steady } from "./support/process.js";

const RELEASED = path.join(__dirname, "released");
const parseLines = (text) =>
  steady(text)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe.each(fs.readdirSync(RELEASED))("%s", (version) => {
  const stored = (name) => fs.readFileSync(path.join(RELEASED, version, name), "utf8");
  const program = `require(${JSON.stringify(path.join(RELEASED, version, "program.js"))})()`;

  test("JSON lines", () => {
    const { stderr } = node(["-e", program], { TRACE_MACRO_FORMAT: "json" });
    expect(parseLines(stderr)).toMatchObject(parseLines(stored("lines.jsonl")));
    expect(stderr).toMatch(/"duration":[\d.]+,"overhead":[\d.]+,/);
  });

  test("its stored lines are read whole", async () => {
    const entries = parseLines(stored("lines.jsonl")).filter(({ kind }) => kind === "enter");
    const rows = Object.values(await summary(stored("lines.jsonl")));
    expect(rows.map(({ name }) => name).sort()).toEqual(
      [...new Set(entries.map(({ name }) => name))].sort(),
    );
  });

  test("the timeline file", () => {
    const { stdout } = node([
      "-e",
      `const recording = require("trace.macro/timeline").timeline();
      require("trace.macro/runtime").configure({ sink: recording.sink });
      ${program}.then(() => console.log(JSON.stringify(recording)));`,
    ]);
    expect(JSON.parse(steady(stdout))).toMatchObject(JSON.parse(steady(stored("timeline.json"))));
  });
});

test("0.3's `overhead` is left out of the totals", async () => {
  const lines = fs.readFileSync(path.join(RELEASED, "0.3/lines.jsonl"), "utf8");
  // 1.029 - 0.788 + 0.379 - 0.278
  expect((await summary(lines))["jobs.push() callback"].total).toBe(0.342);
});

test("0.4's `types`, `from`, `at` and `cut` are read", async () => {
  const read = (name) => command(["show"], fs.readFileSync(path.join(RELEASED, "0.4", name)));
  expect((await read("lines.jsonl")).stdout).toContain(
    'close(reason="undefined", time=1970-01-01T00:00:00.000Z) = ["undefined", 1970-01-01T00:00:00.000Z]  src/program.js:16:10 at :17:3 from program.js:13:5',
  );
  expect((await read("cut.jsonl")).stderr).toContain("is not the whole run");
});
