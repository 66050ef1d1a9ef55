// Real code: zod's own tests must give the same results with every function of zod traced.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Project, tarball } = require("./project.js");

const project = new Project("zod");
project.copy("projects/zod");
project.install(tarball());
// Vitest neither finds tests nor transforms code below node_modules.
fs.cpSync(project.path("node_modules/zod"), project.path("zod"), { recursive: true });

function runSuite(env) {
  project.attempt("rm -f counts.txt; vitest run --reporter json --outputFile results.json", env);
  const { testResults } = JSON.parse(fs.readFileSync(project.path("results.json"), "utf8"));
  const tests = testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.length
      ? assertionResults.map(({ fullName, status }) => `${status} ${name} ${fullName}`)
      : `failed ${name}`,
  );
  const count = (status) => tests.filter((test) => test.startsWith(status)).length;
  console.log(
    `${env.TRACED ? "traced" : "untraced"}: ${count("passed")} passed, ${count("failed")} failed`,
  );
  return tests.sort();
}

const untraced = runSuite({});
const traced = runSuite({ TRACED: "1" });
const counts = fs
  .readFileSync(project.path("counts.txt"), "utf8")
  .trim()
  .split("\n")
  .map(JSON.parse);
const [entries, exits] = ["entries", "exits"].map((key) =>
  counts.reduce((sum, file) => sum + file[key], 0),
);
const unfinished = counts.flatMap((file) => file.unfinished);
console.log(`${entries} entries, ${exits} exits; unfinished: ${unfinished.join(", ") || "none"}`);
for (const test of untraced)
  if (test.startsWith("failed")) console.log(`untraced, it also ${test}`);

assert.ok(entries > 0);
assert.deepEqual(unfinished, []);
assert.equal(exits, entries);
assert.deepEqual(
  traced.filter((test) => !untraced.includes(test)),
  [],
);
assert.equal(traced.length, untraced.length);
