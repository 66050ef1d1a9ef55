import { compile } from "../../support/build.js";

function failure(source, options) {
  try {
    compile(source, options);
  } catch (error) {
    return error.message.slice(error.message.indexOf("trace.macro: "));
  }
  throw new Error("the build did not fail");
}

test.each([
  "TRACE_ALL_PARAMETERS();",
  "function f(a) { class A { x = ALL_PARAMETERS(); } }",
  "function f(a) { class A { static { TRACE_ALL_PARAMETERS(); } } }",
  "function g(a = TRACE_ALL_PARAMETERS(), b) {}",
  "const alias = TRACE;",
  "const options = { through: String }; TRACE_CALLS(Math, options);",
  "new TRACE(1);",
  "export { TRACE };",
  "TRACE(...list);",
  "CURRENT_LOCATION(1);",
  'import { configure } from "trace.macro";',
  'import { SourceLocation } from "trace.macro"; new SourceLocation();',
  'import m from "trace.macro"; m.TRAC(1);',
  'import m from "trace.macro"; use(m);',
  'let { TRACE } = require("trace.macro"); TRACE = 1;',
  "function f(a) { TRACE_ALL_PARAMETERS({ skip: [old] }); }",
  'function f(a) { TRACE_ALL_PARAMETERS({ redact: ["a"] }); }',
  "function f(a) { TRACE_ALL_PARAMETERS({ skip: a }); }",
  "function f(a) { TRACE_ALL_PARAMETERS({ skip: [], skip: [] }); }",
  "function f(a) { TRACE_ALL_PARAMETERS({ result: false }); }",
  "function f(a) { TRACE_ALL_PARAMETERS(options); }",
  "function f(a) { TRACE_ALL_PARAMETERS({}, a); }",
  "function f(a) { TRACE_ALL_PARAMETERS({ fields: { ...a } }); }",
  "function f(a) { TRACE_ALL_PARAMETERS({ fields: { m() {} } }); }",
  "async function f(a) { TRACE_FUNCTION({ fields: { b: await a } }); }",
  "function f(a) { TRACE_FUNCTION({ result: a }); }",
  "TRACE_FUNCTION();",
  "function f(a) { if (a) { TRACE_FUNCTION(); } }",
  "const f = () => TRACE_FUNCTION();",
  "function f() { TRACE_FUNCTION(); TRACE_FUNCTION(); }",
  "function f() { TRACE_ALL_FUNCTIONS(); }",
  "TRACE_ALL_FUNCTIONS(); TRACE_ALL_FUNCTIONS();",
  "TRACE_CALLS();",
  "TRACE_CALLS(open());",
  "let db; TRACE_CALLS(db[key]);",
  "PASS_LOCATION(42);",
  "PASS_LOCATION(misspelt);",
  'TRACE_CALLS("not-imported");',
  "let db; if (debug) TRACE_CALLS(db);",
  "let db; const x = PASS_LOCATION(db);",
  "let db; TRACE_CALLS(db, { trough: hook });",
  "let db; TRACE_CALLS(db, { through: 1 });",
])("%s", (source) => {
  const [message, frame] = failure(source).split("\n");
  expect(message).toMatchSnapshot();
  expect(frame).toBe(`> 1 | ${source}`);
  expect(failure(source, { strip: "all" })).toContain(message);
});

test("a bad switch value", () => {
  expect(failure("TRACE(1);", { strip: "yes" })).toBe(
    'trace.macro: TRACE_MACRO_STRIP is "yes". Set it to "traces" or "all", or leave it unset.',
  );
  expect(compile("TRACE(1);", { strip: "" })).toContain("traceValues");
});

describe("React Compiler", () => {
  const source = `export function Row({ id }) { TRACE_ALL_PARAMETERS(); return <p>{id}</p>; }`;
  const file = "src/row.jsx";

  test("fails the build when it runs first, in this pass or an earlier one", () => {
    expect(failure(source, { file, before: ["react-compiler"] })).toContain("Reorder the plugins");
    const earlier = compile(source, { file, plugins: ["react-compiler"] });
    expect(failure(earlier, { file })).toContain("Reorder the plugins");
  });

  test("still compiles the component when it runs after", () => {
    const code = compile(source, { file, after: ["react-compiler"] });
    expect(code).toContain("react/compiler-runtime");
    expect(code).toMatch(/_traceParameters\(.*, \{\s+id\s+\}\)/);
  });
});
