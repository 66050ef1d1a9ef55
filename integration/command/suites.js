// What a trace says of statements and of tests, under real compilers and test runners.
const assert = require("node:assert/strict");

const tsc = (target) =>
  `tsc main.ts --target ${target} --lib es2022 --downlevelIteration --module commonjs --sourceMap --skipLibCheck --outDir ${target} && RUN node --enable-source-maps ${target}/main.js`;

/** Lines that run suites/probes. `RUN` is where `run` goes. */
const PROBES = {
  tsx: "RUN tsx main.ts",
  "tsc for ES2022": tsc("es2022"),
  "tsc for ES2016": tsc("es2016"),
  "tsc for ES5": tsc("es5"),
  Vitest: "RUN vitest run --globals",
  Jest: "RUN jest --config {} --rootDir .",
};

const BABEL = {
  presets: [["@babel/preset-env", { targets: { node: "20" } }], "@babel/preset-typescript"],
};

/** `shell` runs a line in a folder of `project`. */
function traceSuite(suite, line, project, shell, options = "") {
  project.copy(`command/suites/${suite}`, suite);
  project.write({ "package.json": "{}", ".babelrc": JSON.stringify(BABEL) }, suite);
  const { status, output } = shell(
    suite,
    line.replace("RUN", `trace-macro run --trace . ${options} --out out.jsonl --`),
  );
  assert.equal(status, 0, output);
}

function checkProbes(_, line, project, shell) {
  traceSuite("probes", line, project, shell);
  const lines = project.lines("probes/out.jsonl");
  const lineOf = (place) => Number(/^probes\.ts:(\d+):/.exec(place)?.[1]);
  const probes = lines.filter(({ name }) => name === "probe");
  assert.deepEqual(
    probes.filter(({ kind }) => kind === "enter").map(({ from }) => lineOf(from)),
    probes.filter(({ kind }) => kind === "return").map(({ result }) => result),
  );
  // Each of these ends with `return probe()`.
  const exits = lines.filter(
    ({ kind, name }) => kind === "return" && /^(loops|arrow|block|steps|Cart\.total)$/.test(name),
  );
  assert.equal(exits.length, 5);
  for (const { at, result } of exits) assert.equal(lineOf(at), result);
}

/** The lines of `PROBES` run suites/steps too. For ES5, an async function has become a state machine. */
function checkSteps(name, line, project, shell) {
  traceSuite("steps", line, project, shell, "--steps Cart.total");
  const steps = project
    .lines("steps/out.jsonl")
    .filter(({ kind }) => kind === "value")
    .map(({ file, line, column, values }) => `${file}:${line}:${column} ${Object.entries(values)}`);
  const expected = [
    "cart.ts:7:5 total,0",
    "cart.ts:8:5 price,0",
    "cart.ts:9:7 isFree(price as number),true",
    "cart.ts:8:5 price,8",
    "cart.ts:9:7 isFree(price as number),false",
    "cart.ts:10:7 total,8",
    "cart.ts:11:7 this.count,1",
    "cart.ts:13:5 user?.isMember,true",
    "cart.ts:13:25 total,4",
  ];
  assert.deepEqual(steps, name.includes("ES5") ? [] : expected);
}

/** Lines that run a file of suites/titles. */
const TITLES = {
  "Mocha, with done": "RUN mocha done.spec.js",
  "Jest, with done": "RUN jest done.spec",
  "Jest, with each": "RUN jest each.spec",
  Vitest: "RUN vitest run --globals each.spec",
  "Mocha, with named hooks": "RUN mocha hooks.spec.js",
  "Vitest, with test.extend": "RUN vitest run extended.spec",
  "Playwright, with a fixture": "RUN playwright test playwright.spec",
  "uvu, with a suite": "RUN uvu . uvu.spec",
  AVA: "RUN ava ava.mjs",
  "node --test, with subtests": "RUN node --test subtests.mjs",
};

function checkTitles(_, line, project, shell) {
  traceSuite("titles", line, project, shell);
  const title = "totals a cart that has a title of far more than forty characters";
  const { output } = shell("titles", `trace-macro show out.jsonl --test 'cart > ${title}'`);
  assert.deepEqual(output.match(/total\(count=\d\)/g), ["total(count=1)"], output);
  assert.match(output, /^#\d+ {2}test: .*totals a cart that has a title of far mo/);
}

/** The runners that only `TITLES` needs. */
const RUNNERS = ["@playwright/test@1", "uvu@0.5"];

module.exports = { checkProbes, checkSteps, checkTitles, PROBES, RUNNERS, TITLES };
