// What `run --trace --out` costs on semver: for each line, and before the program starts.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const manifest = require("../package.json");
const { figure, milliseconds, row, takeTurns, versus } = require("./measure.js");

const ROOT = path.join(__dirname, "..");
const FOLDER = fs.mkdtempSync(path.join(os.tmpdir(), "trace-macro-"));
process.on("exit", () => fs.rmSync(FOLDER, { recursive: true }));

const OUT = path.join(FOLDER, "trace.log");
const SEMVER = JSON.stringify(require.resolve("semver"));

const WORK = `
  const ranges = ["^1.2.0", "~0.3.1 || >=3", "1.x - 2", "*"];
  for (let i = 0; i < Number(process.argv[2]); i++) {
    semver.satisfies(\`\${i % 4}.\${i % 13}.\${i & 1023}\${i % 5 ? "" : "-beta.1"}\`, ranges[(i >> 2) & 3]);
  }`;

function write(name, text) {
  fs.writeFileSync(path.join(FOLDER, name), text);
  return path.join(FOLDER, name);
}

const COMMON_JS = write("main.cjs", `const semver = require(${SEMVER}); ${WORK}`);
const MODULE = write("main.mjs", `import semver from ${SEMVER}; ${WORK}`);

const RUN = [manifest.bin["trace-macro"], "run", "--trace", "node_modules/semver", "--out", OUT];
const NJSTRACE = [
  "--require",
  write(
    "njstrace.cjs",
    `require(${JSON.stringify(require.resolve("njstrace"))}).inject({
      files: ["node_modules/semver/**/*.js"],
      formatter: { stdout: ${JSON.stringify(OUT)} },
    });`,
  ),
];

/** The whole process is timed, so every line is in the file. */
function time(...args) {
  fs.rmSync(OUT, { force: true });
  return milliseconds(() => execFileSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" }));
}

/** njstrace spreads an object over several lines. Those count as one. */
const countLines = () => fs.readFileSync(OUT, "latin1").match(/^(\{| *-->| *<--)/gm).length;

/** Nanoseconds a line, less the time and the lines of a run that only loads semver. */
function perLine(tracer) {
  const [idle, busy] = ["0", "3000"].map((count) => ({
    ms: time(...tracer, COMMON_JS, count),
    lines: countLines(),
  }));
  return ((busy.ms - idle.ms) * 1e6) / (busy.lines - idle.lines);
}

module.exports = {
  run() {
    time(...RUN, COMMON_JS, "1");
    const ns = takeTurns({ ours: () => perLine(RUN), njstrace: () => perLine(NJSTRACE) }, 5);
    versus("A line of semver under `run --trace --out`", ns.ours, "njstrace", ns.njstrace);
  },

  startup() {
    for (const [kind, program] of Object.entries({ CommonJS: COMMON_JS, "an ES module": MODULE })) {
      time(...RUN, program, "1");
      const { ours, plain } = takeTurns({
        ours: () => time(...RUN, program, "1"),
        plain: () => time(program, "1"),
      });
      row(
        `Start-up of the same from ${kind}, warm cache`,
        `${figure(ours)} ms`,
        `plain Node: ${figure(plain)} ms`,
        `${figure(ours - plain)} ms more`,
      );
    }
  },
};
