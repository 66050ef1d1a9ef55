// Measures the built package, and prints the tables of docs/performance.md.
//
//   npm run bench                 all of it
//   npm run bench -- off text     only these groups
const { execFileSync } = require("node:child_process");
const os = require("node:os");
const { row } = require("./measure.js");

const VERSUS = ["Work", "Ours", "Beside", "Times as fast"];

const TABLES = [
  {
    file: "./calls.js",
    heading: VERSUS,
    groups: [
      "off",
      "primitives",
      "nested",
      "express",
      "text",
      "locations",
      "library",
      "when",
      "keep",
      "heap",
    ],
  },
  {
    file: "./destinations.js",
    heading: VERSUS,
    groups: ["stderr", "file", "pinoSink", "timeline", "otel"],
  },
  {
    file: "./server.js",
    heading: ["examples/server", "CPU time for a request", "Beside untraced", "95% interval"],
    groups: ["server"],
  },
  {
    file: "./real.js",
    heading: VERSUS,
    groups: ["semver", "marked", "firstCalls", "reading", "coldBuild", "startup"],
  },
  {
    file: "./readers.js",
    heading: ["Five million lines", "Time", "Beside a tenth of the lines", "Peak memory"],
    groups: ["requests", "oneChain", "noExits"],
  },
  {
    file: "./builds.js",
    heading: [
      "1,000 functions",
      "CPU time with the TypeScript preset",
      "Beside the expansions typed out",
    ],
    groups: ["build"],
  },
  { file: "./builds.js", heading: ["Ten times the sites", "Time", "Memory"], groups: ["scaling"] },
  { file: "./builds.js", heading: ["A program with", "Minified and gzipped"], groups: ["size"] },
];

const known = TABLES.flatMap(({ groups }) => groups);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
if (!wanted.every((group) => known.includes(group))) {
  console.error(`Choose from: ${known.join(", ")}`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
for (const { file, heading, groups } of TABLES) {
  const chosen = groups.filter((group) => wanted.includes(group));
  if (!chosen.length) continue;
  console.log();
  row(...heading);
  row(...heading.map(() => "---"));
  // A process for each group, so that what V8 learns in one does not shape the next.
  for (const group of chosen) {
    const flags = ["--expose-gc", "--experimental-require-module", "--no-warnings"];
    const code = `require("${file}").${group}()`;
    execFileSync(process.execPath, [...flags, "-e", code], { cwd: __dirname, stdio: "inherit" });
  }
}
