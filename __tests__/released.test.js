// Code that a release compiled still runs, and gives the lines and the timeline that it gave then.
import fs from "node:fs";
import path from "node:path";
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
