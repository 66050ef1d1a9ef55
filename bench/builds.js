// What the macros cost a build, and what the runtime costs a bundle.
const { buildSync } = require("esbuild");
const { gzipSync } = require("node:zlib");
const { compile, ROOT } = require("./compile.js");
const { figure, liveHeap, row, takeTurns } = require("./measure.js");

const body = (code) => `${code} return a + b;`;

/** For each macro: what stands at the top of a file, and the body of each of its functions. */
const FILES = {
  TRACE_ALL_PARAMETERS: ["", body("TRACE_ALL_PARAMETERS();")],
  ALL_PARAMETERS: ["", body("log(ALL_PARAMETERS());")],
  CURRENT_LOCATION: [
    "function check(ok, at = CURRENT_LOCATION()) {}",
    body("log(CURRENT_LOCATION()); check(a);"),
  ],
  TRACE: ["", body("TRACE(a * b);")],
  TRACE_FUNCTION: ["", body("TRACE_FUNCTION();")],
  TRACE_ALL_FUNCTIONS: ["TRACE_ALL_FUNCTIONS();", body("")],
  TRACE_CALLS: ['import * as db from "db"; TRACE_CALLS(db);', body("db.save(a);")],
  PASS_LOCATION: ['import * as db from "db"; PASS_LOCATION(db);', body("db.save(a);")],
};

function sourceOf(macro, count) {
  const [top, code] = FILES[macro];
  const functions = Array.from(
    { length: count },
    (_, n) => `export function f${n}(a, b) { ${code} }`,
  );
  return [`import { ${macro} } from "trace.macro";`, top, ...functions].join("\n");
}

const presets = ["@babel/preset-typescript"];

/** The process's own time, the collector's threads included: other programs disturb it less. */
function cpuMilliseconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** A turn for `takeTurns`. It builds several times, so that it takes its share of garbage collection. */
function buildTurn(source, times) {
  const build = () => compile(source, { presets, filename: "src/api.ts" });
  const turn = () => cpuMilliseconds(() => Array.from({ length: times }, build)) / times;
  turn();
  return turn;
}

/** What a build holds once the macros have run. */
function heapOfBuild(source) {
  const before = liveHeap();
  let held;
  const gauge = () => ({ visitor: { Program: () => void (held = liveHeap() - before) } });
  compile(source, { plugins: ["macros", gauge] });
  return held;
}

function bundleSize(macro, code) {
  const contents = compile(`import { ${macro} } from "trace.macro"; ${code}`);
  const stdin = { contents, resolveDir: ROOT };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return `${gzipSync(outputFiles[0].contents, { level: 9 }).length.toLocaleString("en")} B`;
}

module.exports = {
  build() {
    for (const macro of Object.keys(FILES)) {
      const source = sourceOf(macro, 1000);
      const [ours, typed] = [source, compile(source)].map((code) => buildTurn(code, 3));
      const ms = takeTurns({ ours, typed }, 7);
      row(`\`${macro}\``, `${figure(ms.ours)} ms`, `${figure(ms.ours / ms.typed)}×`);
    }
  },

  scaling() {
    for (const macro of Object.keys(FILES)) {
      const [small, large] = [500, 5000].map((count) => sourceOf(macro, count));
      const ms = takeTurns({ small: buildTurn(small, 10), large: buildTurn(large, 1) }, 5);
      const heap = takeTurns(
        { small: () => heapOfBuild(small), large: () => heapOfBuild(large) },
        3,
      );
      row(`\`${macro}\``, ...[ms, heap].map(({ small, large }) => `${figure(large / small)}×`));
    }
  },

  size() {
    const programs = {
      CURRENT_LOCATION: "export const at = CURRENT_LOCATION();",
      TRACE_ALL_PARAMETERS: "export function f(a) { TRACE_ALL_PARAMETERS(); }",
      TRACE_FUNCTION: "export function f(a) { TRACE_FUNCTION(); }",
    };
    for (const [macro, code] of Object.entries(programs))
      row(`\`${macro}\``, bundleSize(macro, code));
    row(
      "A caller's location",
      bundleSize("CURRENT_LOCATION", "export const f = (at = CURRENT_LOCATION()) => at;"),
    );
    row("The whole runtime", bundleSize("TRACE", 'export * from "trace.macro/runtime";'));
  },
};
