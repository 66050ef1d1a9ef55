// Real code: semver, with TRACE_ALL_PARAMETERS() in every function.
import fs from "node:fs";
import path from "node:path";
import semver from "semver";
import { collectLines, compile } from "./support/build.js";

const traceEveryFunction = ({ template }) => ({
  visitor: {
    Program(program) {
      program.traverse({
        Function(fn) {
          fn.ensureBlock();
          fn.get("body").unshiftContainer("body", template.statement.ast`TRACE_ALL_PARAMETERS();`);
        },
      });
    },
  },
});

const modules = {};
function loadTraced(file) {
  if (modules[file]) return modules[file].exports;
  const module = (modules[file] = { exports: {} });
  const source = `${fs.readFileSync(file, "utf8")}\nconst { TRACE_ALL_PARAMETERS } = require("trace.macro");`;
  const code = compile(source, {
    file,
    root: path.dirname(require.resolve("semver")),
    before: [traceEveryFunction],
  });
  const requireFrom = (id) =>
    id.startsWith(".") ? loadTraced(require.resolve(path.join(file, "..", id))) : require(id);
  new Function("require", "module", "exports", code)(requireFrom, module, module.exports);
  return module.exports;
}

test("gives the same answers, and lines that read well", () => {
  const lines = collectLines();
  const versions = ["1.2.3", "1.2.3-beta.1", "2.0.0+build", "0.0.1", "v10.4.0", "nonsense"];
  const ranges = ["^1.2.0", "~0.0.1 || >=10", "1.x - 2", "*", "bad range"];
  const answers = (api) => [
    versions.map((version) => [
      api.valid(version),
      api.inc(version, "minor"),
      `${api.coerce(version)}`,
    ]),
    ranges.map((range) => [
      api.validRange(range),
      api.maxSatisfying(versions, range),
      versions.map((version) => api.satisfies(version, range)),
    ]),
  ];
  expect(answers(loadTraced(require.resolve("semver")))).toEqual(answers(semver));
  expect(lines.length).toBeGreaterThan(1000);
  expect(lines).toContainEqual(
    expect.stringMatching(
      /^functions\/satisfies.js:\d+:\d+ satisfies\(version="1.2.3", range="\^1.2.0", options=undefined\)\n$/,
    ),
  );
});
