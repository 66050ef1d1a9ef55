// Runs the set-up commands as the README and the docs give them. They install the last commit.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { ROOT } = require("./support/execute.js");
const { tarball } = require("./support/packed.js");
const { Project } = require("./support/project.js");

const TOOLCHAINS = "docs/toolchains.md";
const REPOSITORY = `file://${ROOT}`;

/** The code blocks in one language, from a heading of a page up to the next. */
function blocks(page, heading, language) {
  const sections = fs.readFileSync(path.join(ROOT, page), "utf8").split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  assert.ok(section, `${page} has no heading "${heading}"`);
  return [...section.matchAll(/^```(\w+).*\n([^]*?)^```$/gm)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}

/** A folder with room beside it for a clone. */
function emptyFolder() {
  const project = new Project("install");
  project.folder = project.path("app");
  fs.mkdirSync(project.folder);
  return project;
}

const follow = (project, commands) => project.run(`set -e\n${commands}`, { REPOSITORY });

/** Goes on from the installed package to the README's example, and its output. */
function assertExampleRuns(project) {
  const [source] = blocks("README.md", "trace.macro", "ts");
  const [output] = blocks("README.md", "trace.macro", "text");
  const babel = (language) => blocks(TOOLCHAINS, "Babel's CLI and `@babel/register`", language)[0];
  project.write({ "src/bank.ts": source });
  project.write({ "babel.config.json": babel("json") });
  assert.equal(follow(project, babel("sh")).slice(-output.length), output);
}

module.exports = {
  "install-clone"() {
    const [install, inClone] = blocks("README.md", "Set-up", "sh");
    const [clone, installAgain] = blocks(TOOLCHAINS, "From a clone", "sh");
    const project = emptyFolder();
    follow(project, clone);
    follow(project, install);
    assertExampleRuns(project);
    assert.ok(install.includes(installAgain), "the README and the docs give the same command");

    const start = inClone.replace(/^npm test.*/m, ""); // That one is the test suite.
    assert.match(follow(project, `cd ../trace.macro\n${start}`), /transfer\(from="alice"/);
  },

  "install-tarball"() {
    const project = emptyFolder();
    fs.copyFileSync(tarball(), project.path(path.basename(tarball())));
    follow(project, blocks(TOOLCHAINS, "From a tarball", "sh")[0]);
    assertExampleRuns(project);
  },

  "install-git"() {
    const project = emptyFolder();
    follow(project, blocks(TOOLCHAINS, "From a git URL", "sh")[0]);
    assertExampleRuns(project);
  },
};
