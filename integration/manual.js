// Runs the manual's commands as they are written. The readers' tests run those on `shop.ts`.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { ROOT } = require("./support/execute.js");
const { tarball } = require("./support/packed.js");
const { Project } = require("./support/project.js");

const PAGES = ["run.md", "chains.md", "reading.md", "timeline.md"];

/** A synopsis, a command that never ends, and those on `shop.ts`. */
const NOT_RUN = /\[OPTIONS\]|tail -f|shop\.ts/;

/** What varies from run to run: ids and times. */
const steady = (line) => line.replace(/^#\d+ +|\([\d.]+ ms\)/g, "");

function blocksOf(page) {
  const text = fs.readFileSync(`${ROOT}/docs/${page}`, "utf8");
  const blocks = [...text.matchAll(/^```(sh|console)\n([^]*?)^```$/gm)];
  return blocks.filter(([block]) => !NOT_RUN.test(block));
}

module.exports = {
  manual() {
    const project = new Project("manual");
    project.copy("projects/manual");
    project.copy("../examples/server", "examples/server");
    project.install(tarball());
    for (const [, language, code] of PAGES.flatMap(blocksOf)) {
      const lines = code.trimEnd().split("\n");
      if (language === "console") {
        const printed = project.attempt(lines[0].slice("$ ".length)).output.split("\n").map(steady);
        assert.deepEqual(
          lines.slice(1).filter((line) => !printed.includes(steady(line))),
          [],
        );
      } else {
        // The id of a chain varies.
        const output = project.run(`set -e\n${code.replace(/'\^#\d+ '/, "'^#'")}`);
        assert.doesNotMatch(output, /^trace\.macro:/m, code);
      }
    }
  },
};
