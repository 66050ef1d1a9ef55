// The options of `run`, and those of Node that it reads and adds to.
import { built, setVariables } from "../../support/modules.js";
import { native } from "../../support/native.js";

const { readOptions } = built("cli/run/options");
const { nodeOptionsIn } = built("cli/run/descendants/node-options");
const { PRELOAD_OPTION, takeSettings, withPreload } = built("cli/run/descendants/preloading");

test.each([
  ["--out a --out b a.js", "--out is given twice"],
  ["--under a --under b a.js", "--under is given twice"],
  ["--max-size 1MB a.js", "add --out"],
  ["--out a --max-size 0MB a.js", "a size with its unit"],
  ["--out a --max-size 50 a.js", "a size with its unit"],
  ["--trace src", "name the program"],
  ["--trace !a a.js", "only leaves files out"],
])("run %s is refused", (line, message) => {
  expect(() => readOptions(line.split(" "))).toThrow(message);
});

test.each([
  ["10b", 10],
  ["1.5 kB", 1500],
  ["2MiB", 2 * 1024 ** 2],
  [".0015k", 1],
])("--max-size %s is %i bytes", (text, bytes) => {
  expect(readOptions(["--out", "a", "--max-size", text, "a.js"]).recording.maxSize).toEqual({
    bytes,
    text,
  });
});

test.each(["traces", "all", ""])("TRACE_MACRO_STRIP may be %j", (value) => {
  setVariables({ TRACE_MACRO_STRIP: value });
  expect(readOptions(["a.js"]).name).toBe("a.js");
});

test.each([
  ["env /bin/node --a script --b c.js --d", "--a script --b"],
  ["node --a=1 script --b", "--a=1"],
  ["node -r a.js --import b.js c.js", "-r a.js --import b.js"],
  ["nodejs --a -- --b", "--a"],
  ["node --a --b", "--a --b"],
  ["ts-node --a", ""],
])("Node's options in %j are %j", (line, options) => {
  expect(nodeOptionsIn(line.split(" ")).join(" ")).toBe(options);
});

test.each([
  [undefined, "", undefined],
  ["", "", ""],
  ["--a", "", "--a"],
  ["--a", ` ${PRELOAD_OPTION}`, "--a "],
])("a descendant sees its own NODE_OPTIONS of %j, and not the settings", (own, added, expected) => {
  const given = withPreload({ NODE_OPTIONS: own }, { pid: 1 });
  setVariables({ ...given, NODE_OPTIONS: given.NODE_OPTIONS + added });
  expect(takeSettings()).toEqual({ pid: 1 });
  const { NODE_OPTIONS, TRACE_MACRO_RUN } = native("node:process").env;
  expect([NODE_OPTIONS, TRACE_MACRO_RUN]).toEqual([expected, undefined]);
});

test.each([
  ["--steps f main.js", "add --trace src"],
  ["--trace src --steps f --no-values main.js", "remove one"],
])("%s is a mistake", (line, remedy) => {
  expect(() => built("cli/run/options").readOptions(line.split(" "))).toThrow(remedy);
});
