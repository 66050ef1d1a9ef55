// What tracing every function costs real libraries, and what it costs to read the result.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { scratchFile } = require("./contestants.js");
const { figure, milliseconds, row, takeTurns } = require("./measure.js");
const { peersFolder } = require("./peers.js");

const ROUNDS = 9;
const OUT = scratchFile("trace.jsonl");

/** Each prints the milliseconds of its work alone. */
const SEMVER = `
  const semver = require("semver");
  const ranges = ["^1.2.0", "~0.3.1 || >=3", "1.x - 2", "*"];
  const start = performance.now();
  for (let i = 0; i < 3000; i++) {
    semver.satisfies(\`\${i % 4}.\${i % 13}.\${i & 1023}\${i % 5 ? "" : "-beta.1"}\`, ranges[(i >> 2) & 3]);
  }
  console.log("took", performance.now() - start);`;

const MARKED = `
  import { marked } from "marked";
  let page = "";
  for (let i = 0; page.length < 10_000; i++) {
    page += \`## Release 2.\${i}.0\\n\\nThe **parser** is \${i * 7 + 3}% faster on 1,024 files: see \` +
      \`[report \${1000 + i}](https://example.com/reports/\${1000 + i}?page=2&sort=new).\\n\\n\` +
      \`- fixed: a crash at line \${i * 31}\\n- added: <https://example.com/docs/v2/\${i}>\\n\\n\`;
  }
  const start = performance.now();
  for (let i = 0; i < 3; i++) marked(page);
  console.log("took", performance.now() - start);`;

const START = 'require("semver").gt("1.2.3", "1.0.0");';

const FIRST_CALLS = `
  const add = (number, text) => number + text.length;
  const start = performance.now();
  for (let i = 0; i < 400; i++) add(i, "abc");
  console.log("took", performance.now() - start);`;

const PINO_FIRST_LINES = `
  const pino = require(${JSON.stringify(require.resolve("pino"))});
  const logger = pino(pino.destination({ dest: ${JSON.stringify(OUT)}, sync: true }));
  const start = performance.now();
  for (let i = 0; i < 800; i++) logger.info({ values: { number: i, text: "abc" } });
  console.log("took", performance.now() - start);`;

const APPMAP_CONFIG = `
name: bench
appmap_dir: appmaps
packages:
  - module: semver
    shallow: false
  - path: node_modules/semver
    shallow: false
    exclude: []
`;

const COMMAND = path.join(__dirname, "../dist/cjs/cli/main.js");

function node(args, options) {
  return execFileSync(process.execPath, args, {
    cwd: peersFolder(),
    encoding: "utf8",
    ...options,
  });
}

function write(name, text) {
  fs.writeFileSync(path.join(peersFolder(), name), text);
  return name;
}

const whole = (args) => () => milliseconds(() => node(args, { stdio: "ignore" }));
const workOf = (args, options) => () => Number(/took (\S+)/.exec(node(args, options))[1]);
const traced = (glob, ...rest) => [COMMAND, "run", "--trace", glob, "--out", OUT, ...rest];

/** One turn of each first, which fills the caches. */
function compare(contestants, rounds = ROUNDS) {
  for (const turn of Object.values(contestants)) turn();
  return takeTurns(contestants, rounds);
}

function print(work, time, peer, theirs) {
  row(work, `${figure(time)} ms`, `${peer}: ${figure(theirs)} ms`, `${figure(theirs / time)}×`);
}

module.exports = {
  semver() {
    const program = write("semver.cjs", SEMVER);
    write("appmap.yml", APPMAP_CONFIG);
    const env = {
      ...process.env,
      APPMAP_RECORDER_PROCESS_ALWAYS: "true",
      APPMAP_TELEMETRY_DISABLED: "true",
    };
    const appmap = ["node_modules/appmap-node/bin/appmap-node.js", process.execPath, program];
    const ms = compare({
      plain: workOf([program]),
      values: workOf(traced("node_modules/semver", program)),
      noValues: workOf(traced("node_modules/semver", "--no-values", program)),
      appmap: workOf(appmap, { env, stdio: "pipe" }),
    });
    fs.rmSync(path.join(peersFolder(), "appmaps"), { recursive: true });
    print("semver, 3,000 `satisfies`", ms.values, "appmap-node", ms.appmap);
    print("The same with `--no-values`", ms.noValues, "appmap-node", ms.appmap);
    print("The same with values", ms.values, "untraced", ms.plain);
  },

  marked() {
    const program = write("marked.mjs", MARKED);
    const ms = compare({
      plain: workOf([program]),
      values: workOf(traced("node_modules/marked", program)),
      noValues: workOf(traced("node_modules/marked", "--no-values", program)),
    });
    print("marked, a page of 10 kB three times", ms.values, "untraced", ms.plain);
    print("The same with `--no-values`", ms.noValues, "untraced", ms.plain);
  },

  firstCalls() {
    const program = write("first.cjs", FIRST_CALLS);
    const pino = workOf([write("pino.cjs", PINO_FIRST_LINES)]);
    const ms = compare({ ours: workOf(traced(program, program)), pino }, 21);
    print("A process's first 400 calls", ms.ours, "800 lines of pino, `sync: true`", ms.pino);
  },

  reading() {
    node(traced("node_modules/semver", write("semver.cjs", SEMVER)));
    const parse = `(async (rest) => {
      for await (const text of fs.createReadStream(process.argv[1], "utf8")) {
        const lines = (rest + text).split("\\n");
        rest = lines.pop();
        for (const line of lines) JSON.parse(line);
      }
    })("");`;
    const ms = compare({
      show: whole([COMMAND, "show", OUT]),
      summary: whole([COMMAND, "summary", OUT]),
      parse: whole(["-e", parse, OUT]),
    });
    for (const name of ["show", "summary"])
      print(`\`${name}\` on semver's lines`, ms[name], "`JSON.parse` of each", ms.parse);
  },

  /** With tracing off, so that the build is all that counts. */
  coldBuild() {
    const program = write("large.cjs", 'require("./node_modules/prettier/index.mjs");');
    function cold() {
      const env = {
        ...process.env,
        TRACE_MACRO: "off",
        TMPDIR: path.dirname(scratchFile("cache")),
      };
      const args = traced("node_modules/prettier/index.mjs", program);
      return milliseconds(() => node(args, { env, stdio: "pipe" }));
    }
    const ms = takeTurns({ cold, plain: whole([program]) }, 5);
    print("A cold build of prettier's `index.mjs`", ms.cold, "`node` alone", ms.plain);
  },

  startup() {
    const plain = whole([write("start.cjs", START)]);
    for (const [kind, name, text] of [
      ["CommonJS", "start.cjs", START],
      ["an ES module", "start.mjs", 'import semver from "semver"; semver.gt("1.2.3", "1.0.0");'],
      [
        "TypeScript",
        "start.ts",
        'import semver from "semver"; semver.gt("1.2.3" as string, "1.0.0");',
      ],
    ]) {
      const ours = whole(traced("node_modules/semver", write(name, text)));
      const ms = compare({ ours, plain }, 21);
      print(`A warm start with semver, from ${kind}`, ms.ours, "`node start.cjs`", ms.plain);
    }
  },
};
