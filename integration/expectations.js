// What the fixture must give, whatever built it.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { AnyMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { ROOT, SCRATCH } = require("./project.js");

const LINES = [
  'src/db.ts:13:17 → connect(table="orders")',
  "src/db.ts:13:17 ← connect",
  "src/app.ts:29:64 → Math.max(2, 3)",
  "src/app.ts:29:64 ← Math.max = 3",
  'src/app.ts:12:3 transfer(from="alice", price=4, count=3, password=[redacted])',
  "src/app.ts:13:3 transfer: total price * count=12",
  'src/app.ts:18:3 → fail(reason="no")',
  'src/app.ts:18:3 ← fail threw RangeError("no")',
];
const LOCATIONS = [25, 47, 59].map((column) => `src/app.ts:30:${column} in function 'exercise'`);
const THROW_LINE = 20;

/** Checks one run's output, and gives the stack of the error that the fixture threw. */
function assertOutput(output, strip) {
  const lines =
    output.replace(/ \([\d.]+ ms\)$/gm, "").match(/src\/(app|db)\.ts:\d+:\d+ [→←t].*$/gm) ?? [];
  assert.deepEqual(lines, strip ? [] : LINES, output);
  const { parameters, locations, stack } = JSON.parse(/RESULT (.*)/.exec(output)[1]);
  assert.deepEqual(parameters, { from: "alice", price: 4, count: 3, password: "[redacted]" });
  assert.deepEqual(
    locations,
    strip === "all" ? Array(3).fill("(unknown source location)") : LOCATIONS,
  );
  return stack;
}

/** `fileOf` finds the built file of a frame that the engine has not mapped. */
function assertThrowIsMapped(stack, fileOf = (file) => file) {
  const [, file, line, column] = /at (?:.*? \()?(.*):(\d+):(\d+)/.exec(stack);
  let place = { source: file, line: Number(line), column: column - 1 };
  if (!file.endsWith(".ts")) {
    place = originalPositionFor(new AnyMap(fs.readFileSync(`${fileOf(file)}.map`, "utf8")), place);
  }
  assert.match(`${place.source}:${place.line}`, new RegExp(`app\\.ts:${THROW_LINE}$`));
}

function assertBundle(files, strip) {
  const code = Object.values(files).join("\n");
  assert.ok(code.includes("RESULT"), "these files hold the fixture");
  for (const folder of [ROOT, SCRATCH])
    assert.ok(!code.includes(folder), `the bundle names ${folder}`);
  assert.equal(
    /TRACE_MACRO_FORMAT|\[circular\]|price \* count"/.test(code),
    !strip,
    "tracing code",
  );
  assert.equal(/src\/(app|db)\.ts/.test(code), strip !== "all", "file names");
}

module.exports = { assertBundle, assertOutput, assertThrowIsMapped };
