// Real code: zod's own tests must give the same results with every function of zod traced.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { tarball } = require("./support/packed.js");
const { Project } = require("./support/project.js");

const project = new Project("zod");
project.copy("projects/zod");
project.install(tarball());
// Vitest neither finds tests nor transforms code below node_modules.
fs.cpSync(project.path("node_modules/zod"), project.path("zod"), { recursive: true });

function runSuite(env) {
  const vitest = "vitest run --reporter dot --reporter json --outputFile.json results.json";
  const { output } = project.attempt(`rm -f counts.txt results.json; ${vitest}`, env);
  const { testResults } = JSON.parse(fs.readFileSync(project.path("results.json"), "utf8"));
  const tests = testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.length
      ? assertionResults.map(({ fullName, status }) => `${status} ${name} ${fullName}`)
      : `failed ${name}`,
  );
  const count = (status) => tests.filter((test) => test.startsWith(status)).length;
  console.log(
    `${env.TRACED ? `traced with ${env.TRACED}` : "untraced"}: ${count("passed")} passed, ${count("failed")} failed`,
  );
  return { tests, unhandled: Number(/Vitest caught (\d+) unhandled/.exec(output)?.[1] ?? 0) };
}

function checkTraced(options) {
  const traced = runSuite({ TRACED: options });
  const counts = fs
    .readFileSync(project.path("counts.txt"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const [entries, exits, steps] = ["entries", "exits", "steps"].map((key) =>
    counts.reduce((sum, file) => sum + file[key], 0),
  );
  const unfinished = counts.flatMap((file) => file.unfinished);
  console.log(
    `${entries} entries, ${exits} exits, ${steps} steps; unfinished: ${unfinished.join(", ") || "none"}`,
  );

  assert.ok(entries > 0);
  assert.equal(steps > 0, options.includes("steps"));
  assert.deepEqual(unfinished, []);
  assert.equal(exits, entries);
  assert.deepEqual(
    traced.tests.filter((test) => !untraced.tests.includes(test)),
    [],
  );
  assert.equal(traced.tests.length, untraced.tests.length);
  assert.equal(traced.unhandled, untraced.unhandled, "unhandled errors and rejections");
  return entries;
}

const untraced = runSuite({});
for (const test of untraced.tests) {
  if (test.startsWith("failed")) console.log(`untraced, it also ${test}`);
}
const named = checkTraced("{}");
const all = checkTraced("{ callbacks: true, await: true, this: true }");
assert.ok(all > named, "callbacks add calls");
checkTraced("{ callbacks: true, steps: true }");
