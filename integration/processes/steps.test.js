// `run --steps`, and the name of a default export.
import { Project, removeScratch } from "../support/project.js";

afterAll(removeScratch);

function traceWith(options) {
  const project = new Project("steps");
  project.write({
    "package.json": "{}",
    "src/half.js": "module.exports = (n) => { const half = n / 2; return half; };",
    "src/main.js": 'function main() { const n = require("./half.js")(4); }\nmain();',
  });
  const { stderr } = project.trace(`--trace src --out out.jsonl ${options} src/main.js`);
  return { stderr, events: project.lines().map(({ kind, name }) => `${kind} ${name}`) };
}

test("--under and --steps find a default export by its file's name", () => {
  expect(traceWith("--under half --steps half")).toEqual({
    stderr: "",
    events: ["enter default", "value default", "return default"],
  });
});

test("a pattern that gives no function steps gets a warning", () => {
  const { stderr, events } = traceWith("--steps main --steps mian");
  expect(stderr).toMatch(/^trace.macro: --steps "mian" gave no function steps.*\n$/);
  expect(events.filter((event) => event.startsWith("value"))).toEqual(["value main"]);
});
