// Checks of the command, from the packed package, which toolchains.js runs beside the toolchains.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { tarball } = require("../support/packed.js");
const { Project } = require("../support/project.js");
const comparison = require("./comparison.js");
const { checkProgram, PROGRAMS } = require("./programs.js");
const suites = require("./suites.js");
const tools = require("./tools.js");
const tsc = require("./tsc.js");

/** The oldest Node that can `require` an ES module, as several of the programs and tools do. */
const OLDEST = "20.19.0";

const MACRO_LINE = "macro.ts:6:1 await Answer.Best=42\n";

const installed = new Map();

/** One project for each set of packages, whichever checks use it. */
function withPackages(...packages) {
  const key = packages.join();
  if (!installed.has(key)) {
    const project = new Project("command");
    project.install("--legacy-peer-deps", ...packages);
    installed.set(key, project);
  }
  return installed.get(key);
}

const nodeOf = (version) =>
  withPackages(`node-${process.platform}-${process.arch}@${version}`).path(
    "node_modules/.bin/node",
  );

/** Runs a line in a folder of the project, on that version of Node. */
function shellOf(project, version) {
  const PATH = `PATH="${path.dirname(nodeOf(version))}:$PATH"`;
  assert.ok(project.run(`${PATH}; node --version`).startsWith(`v${version}`));
  return (folder, line) => project.attempt(`${PATH}; cd "${folder}"; ${line}`);
}

async function checkPrograms(test, version) {
  const project = withPackages(tarball(), "semver@7", "p-limit@6", "marked@18");
  project.copy("command/packages");
  const shell = shellOf(project, version);
  function run(line) {
    const { status, output } = shell(".", line);
    assert.equal(status, 0, `${line} failed:\n${output}`);
    return output;
  }
  assert.equal(run("npx trace.macro run macro.ts"), MACRO_LINE);
  // In a monorepo with no `workspaces`, npx finds a package above only by its executable's name.
  project.write({ "inner/package.json": "{}" });
  assert.match(run("cd inner && npx --offline --no trace.macro -- --version"), /^\d+\.\d+\.\d+\n$/);
  assert.equal(run("node --import trace.macro/register macro.ts"), MACRO_LINE);
  assert.equal(run("trace-macro run -- node --import trace.macro/register macro.ts"), MACRO_LINE);

  for (const [program, packages, name, parameters] of [
    ["page.mjs", "marked", "_Renderer.del", ["tokens"]],
    ["limit.mjs", "{p-limit,yocto-queue}", "Queue.enqueue", ["value"]],
    ["versions.cjs", "semver", "maxSatisfying", ["versions", "range", "options"]],
  ]) {
    const options = `--trace "node_modules/${packages}/**" --out trace.jsonl`;
    assert.equal(run(`trace-macro run ${options} ${program}`), run(`node ${program}`));
    const entry = project.lines("trace.jsonl").find((line) => line.name === name);
    assert.deepEqual(Object.keys(entry.values), parameters);
  }

  assert.match(run("trace-macro show trace.jsonl --failed"), /"one"[^]*Invalid Version: one/);
  const totals = JSON.parse(run("trace-macro summary --json < trace.jsonl"));
  assert.equal(totals.find(({ name }) => name === "SemVer.constructor").errors, 1);
  assert.match(run("trace-macro timeline trace.jsonl"), /maxSatisfying/);

  const host = { node: nodeOf(version), bin: project.path("node_modules/.bin/trace-macro") };
  for (const [name, program] of Object.entries(PROGRAMS)) {
    await test.test(name, () => checkProgram(program, new Project("program"), host));
  }
}

async function checkEach(test, table, check, packages, version) {
  const project = withPackages(tarball(), ...packages);
  const shell = shellOf(project, version);
  for (const [name, row] of Object.entries(table)) {
    await test.test(name, () => check(`${name} ${version}`, row, project, shell));
  }
}

const checkTools = (test, table, version, packages = tools.PACKAGES) =>
  checkEach(test, table, tools.checkCommand, packages, version);

const WITH_TYPE_STRIPPING = { ...tools.COMMANDS, ...tools.TYPE_STRIPPING };

module.exports = {
  "programs-oldest": (test) => checkPrograms(test, OLDEST),
  "programs-22": (test) => checkPrograms(test, "22.15.0"),
  "programs-24": (test) => checkPrograms(test, "24"),
  "commands-oldest": (test) => checkTools(test, tools.COMMANDS, OLDEST),
  "commands-22": (test) => checkTools(test, tools.COMMANDS, "22.15.0"),
  "commands-24": (test) => checkTools(test, WITH_TYPE_STRIPPING, "24"),
  "commands-jest-29": (test) => checkTools(test, tools.JEST, OLDEST, tools.JEST_29),

  statements: (test) => checkEach(test, suites.PROBES, suites.checkProbes, tools.PACKAGES, OLDEST),
  steps: (test) => checkEach(test, suites.PROBES, suites.checkSteps, tools.PACKAGES, OLDEST),
  titles: (test) =>
    checkEach(
      test,
      suites.TITLES,
      suites.checkTitles,
      [...tools.PACKAGES, ...suites.RUNNERS],
      OLDEST,
    ),

  async comparison(test) {
    const project = withPackages(tarball(), ...comparison.PACKAGES);
    for (const [folder, rows] of Object.entries(comparison.COMPARISONS)) {
      for (const [name, row] of Object.entries(rows)) {
        await test.test(name, () =>
          comparison.compare(folder, row, project, shellOf(project, row.node ?? OLDEST)),
        );
      }
    }
  },

  async tsc(test) {
    const packages = ["typescript@5.9", ...tsc.PACKAGES];
    await checkEach(test, tsc.PROGRAMS, tsc.checkProgram, packages, OLDEST);
    const project = withPackages(tarball(), ...packages);
    await test.test("nest start", () => tsc.checkNestStart(project, shellOf(project, OLDEST)));
  },

  /** Jest keeps the source map of @swc/jest to itself, unless the map is inline. */
  "swc-jest"() {
    const project = withPackages(tarball(), "jest@30", "@swc/jest@0.2", "@swc/core@1");
    project.copy("command/shop/typescript", ".");
    const config = {
      transform: { ts$: "@swc/jest" },
      moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
    };
    project.write({ "jest.config.json": JSON.stringify(config) });
    function warningsWith(sourceMaps) {
      project.write({
        ".swcrc": JSON.stringify({ sourceMaps, jsc: { parser: { syntax: "typescript" } } }),
      });
      const { output } = project.attempt(
        "trace-macro run --trace src --out out.jsonl -- jest shop",
      );
      return output.match(/^trace\.macro: .*/gm) ?? [];
    }
    const [warning, ...others] = warningsWith(true);
    assert.match(warning, /the lines or columns for src\/\w+\.ts are wrong.*"inline"/);
    assert.deepEqual([others, warningsWith("inline")], [[], []]);
    const { line } = project.lines().find(({ name }) => name === "refuse");
    assert.match(project.text("src/shop.ts").split("\n")[line - 1], /function refuse\(/);
  },

  /** A Node that is too old, Bun and Deno each get one line. */
  "command-hosts"() {
    const project = withPackages(tarball(), "bun", "deno");
    project.write({ "main.js": "console.log(1);" });
    const main = "node_modules/trace.macro/dist/cjs/cli/main.js run main.js";
    for (const [host, name] of [
      [nodeOf("20.5.1"), "Node 20.5.1"],
      ["bun", "Bun"],
      ["deno run -A", "Deno"],
    ]) {
      assert.deepEqual(project.attempt(`${host} ${main}`), {
        status: 2,
        output: `trace.macro: run needs Node 20.6 or later, and this is ${name}; start it with such a Node\n`,
      });
    }
  },

  /** In a folder where the package is not installed. */
  "command-npx"() {
    const project = new Project("npx");
    project.copy("command/packages");
    const npx = `npx --yes --prefer-offline --loglevel error --package "${tarball()}"`;
    assert.equal(project.run(`${npx} trace-macro run macro.ts`), MACRO_LINE);
    assert.ok(!fs.existsSync(project.path("node_modules")));
  },

  /** A production install is small and has no compiler, whatever the project builds with. */
  "install-light"(test) {
    const project = new Project("light");
    project.copy("command/packages");
    project.install("--save-dev @babel/core@8 typescript@7");
    project.install(tarball());
    assert.equal(project.run("npx trace.macro run macro.ts"), MACRO_LINE);

    project.run("npm ci --omit=dev");
    const files = fs.readdirSync(project.path("node_modules"), { recursive: true });
    const packages = files.filter((name) =>
      /^(.*node_modules\/)?(@[^/]+\/)?[^/]+\/package\.json$/.test(name),
    );
    const stats = files.map((name) => fs.lstatSync(project.path("node_modules", name)));
    const bytes = stats.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
    test.diagnostic(`${packages.length} packages, ${bytes} bytes`);
    assert.ok(packages.length <= 32 && bytes <= 1e7);
    assert.deepEqual(
      packages.filter((name) => /@babel\/(core|parser|generator)|typescript/.test(name)),
      [],
    );
    assert.equal(project.run("npx trace.macro run macro.ts"), MACRO_LINE);
    const notice = fs.readFileSync(
      project.path("node_modules/trace.macro/dist/THIRD-PARTY-LICENSES.md"),
      "utf8",
    );
    assert.match(notice, /^## @babel\/parser [^]*^## typescript [^]*Apache License/m);
  },

  "install-managers"() {
    const managers = withPackages("pnpm@10", "yarn-1@npm:yarn@1", "@yarnpkg/cli-dist@4");
    const at = (file) => `node "${managers.path("node_modules", file)}"`;
    const registry = managers.run("npm config get registry").trim();
    const env = {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
      YARN_ENABLE_TELEMETRY: "0",
    };
    for (const [manager, flags, variables] of [
      [at("pnpm/bin/pnpm.cjs"), "--strict-peer-dependencies"],
      [at("yarn-1/bin/yarn.js"), `--registry ${registry} --cache-folder .cache`],
      [at("@yarnpkg/cli-dist/bin/yarn.js"), "", env],
    ]) {
      const project = new Project("manager");
      project.copy("command/packages");
      project.write({ "package.json": '{ "private": true }' });
      const output = project.run(
        `${manager} add ${flags} "trace.macro@file:${tarball()}"`,
        variables,
      );
      assert.doesNotMatch(output, /warn|YN000[2-9]|YN0086/i);
      assert.ok(project.run(`${manager} trace-macro run macro.ts`, variables).includes(MACRO_LINE));
    }
  },
};
