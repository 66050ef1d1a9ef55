import { compile, run } from "../../support/build.js";

const stubs = jest.requireActual("trace.macro");

test.each([
  `import { TRACE as T } from "trace.macro"; T(1); T(2);`,
  `import { TRACE as T, TRACE } from "trace.macro"; T(1); TRACE(2);`,
  `import { "TRACE" as T } from "trace.macro"; T(1); T(2);`,
  `import { TRACE } from "trace.macro"; import { TRACE as T } from "trace.macro"; T(1); TRACE(T(2) && "");`,
  `import m, { TRACE } from "trace.macro"; m.TRACE(1); m["TRACE"](2);`,
  `import { type Call, Hook, TRACE } from "trace.macro"; import type { SourceLocation } from "trace.macro"; let h: Hook, t: typeof TRACE; TRACE(1); TRACE(2);`,
  `import type { TraceEvent } from "trace.macro/runtime"; import { TRACE } from "trace.macro"; TRACE(1); TRACE(2);`,
  `const a = 1, { TRACE: T } = require("trace.macro"), b = 2; T(a); T(b);`,
  `const m = require("trace.macro"); (0, m.TRACE)(1); m.TRACE(2);`,
  `function f(n) { const { TRACE } = require("trace.macro"); TRACE(n); } f(1); f(2);`,
  `import { TRACE } from "trace.macro"; TRACE(1); ((TRACE) => TRACE(9))(Number); TRACE(2);`,
])("%s", (source) => {
  expect(
    run(source)
      .events.flatMap(({ values }) => Object.values(values))
      .slice(0, 2),
  ).toEqual([1, 2]);
  expect(compile(source)).not.toContain('"trace.macro"');
});

test("an unused import leaves nothing", () => {
  expect(
    compile(`import "trace.macro"; import { TRACE } from "trace.macro"; a;`, { file: "a.js" }),
  ).toBe("a;");
});

test.each([
  ["a.js", `import { TRACE } from "trace.macro"; TRACE(1);`, "import"],
  ["a.js", `import { TRACE } from "trace.macro"; module.exports = TRACE(1);`, "var"],
  ["a.js", `const { TRACE } = require("trace.macro"); TRACE(1);`, "var"],
  ["a.js", `const { TRACE } = require("trace.macro"); export default TRACE(1);`, "import"],
  ["a.js", `import { TRACE } from "trace.macro"; TRACE(require("fs")); // import.meta`, "var"],
  ["a.js", `import { TRACE } from "trace.macro"; TRACE(import.meta.url, typeof module);`, "import"],
  ["a.js", `import { TRACE } from "trace.macro"; TRACE(await typeof require);`, "import"],
  ["a.cjs", `import { TRACE } from "trace.macro"; TRACE(1);`, "var"],
  ["a.mjs", `import { TRACE } from "trace.macro"; TRACE(typeof module);`, "import"],
])("the runtime is loaded as the file loads things: %s, %s", (file, source, keyword) => {
  expect(compile(source, { file }).split(" ")[0]).toBe(keyword);
});

test("a macro in code that another plugin has copied is expanded", () => {
  const copy = ({ types }) => ({
    visitor: { Program: ({ node }) => void (node.body[0] = types.cloneNode(node.body[0])) },
  });
  expect(run(`TRACE(1);`, { before: [copy] }).events).toHaveLength(1);
});

test.each([false, true])("another library's macro nests in ours (macros alone: %s)", (alone) => {
  const imports = [
    `import { TRACE, TRACE_FUNCTION } from "trace.macro";`,
    `import negate from "../__tests__/support/negate.macro";`,
  ];
  const code = `export function f(n) { TRACE_FUNCTION(); return TRACE(negate(TRACE(n))); }`;
  for (const lines of [imports, imports.toReversed()]) {
    expect(run(lines.join("") + code, { alone }).exports.f(2)).toBe(-2);
  }
});

test.each(Object.keys(stubs.default))(
  "%s says how to set up Babel when it runs uncompiled",
  (name) => {
    expect(stubs[name]).toThrow(new RegExp(`${name}\\(\\) ran without being compiled.*"macros"`));
    expect(jest.requireActual("../../../macro.js")[name]).toThrow("babel-plugin-macros");
  },
);

test.each([
  ["", "jest"],
  [`import { jest as j } from "@jest/globals";`, "j"],
  [`import * as globals from "@jest/globals";`, "globals.jest"],
])("a macro builds in a mock's factory: %s", (imports, jest) => {
  const code = compile(`${imports} ${jest}.mock("db", () => ({ size: TRACE(1) }));`, {
    after: ["jest-hoist"],
  });
  expect(code).toMatch(/_getJestObj\(\).mock\([^]*mock_traceValues\(/);
});
