// What the fixture must give, whatever built it.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { AnyMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { ROOT } = require("./support/execute.js");
const { SCRATCH } = require("./support/project.js");

const LINES = [
  'src/db.ts:13:17 → connect(table="orders")',
  "src/db.ts:13:17 ← connect",
  "src/app.ts:30:64 → Math.max(2, 3)",
  "src/app.ts:30:64 ← Math.max = 3",
  'src/app.ts:13:3 transfer(from="alice", price=4, count=3, password=[redacted])',
  "src/app.ts:14:3 transfer: total price * count=12",
  'src/app.ts:19:3 → fail(reason="no")',
  'src/app.ts:19:3 ← fail threw RangeError("no")',
  "src/shop.ts:52:17 → shop()",
  'src/shop.ts:47:3 → Till.sell(item="tea")',
  'src/shop.ts:28:3 → SoldOut.constructor(item="tea", left=0)',
  "src/shop.ts:21:3 → ShopError.constructor(status=410)",
  "src/shop.ts:21:3 ← ShopError.constructor",
  "src/shop.ts:28:3 ← SoldOut.constructor",
  "src/shop.ts:47:3 ← Till.sell",
  "src/shop.ts:40:10 → price(net=4)",
  "src/shop.ts:14:19 → on(net=4)",
  "src/shop.ts:14:19 ← on",
  "src/shop.ts:40:10 ← price",
  "src/shop.ts:52:17 ← shop",
];
const LOCATIONS = [25, 47, 59].map((column) => `src/app.ts:31:${column} in function 'exercise'`);
const CHAIN = /^(#\d+) \S+ → shop\(\).*\n\1 {3}\S+ → Till\.sell/m;
const THROW_LINE = 21;
const SHOP = {
  message: "Gone",
  kind: "shop",
  status: 410,
  item: "tea",
  tries: 4,
  isError: true,
  decorated: 2,
  price: 8,
};

/** The trace's lines, less what differs from build to build: chains, durations, places of throws. */
function linesOf(output) {
  const lines = output.match(/(?<=^[#\d ]*)[\w/()-]+\.(tsx?|vue|svelte):\d+:\d+ .*/gm) ?? [];
  return lines.map((line) => line.replace(/( at \S+:\d+:\d+)? \([\d.]+ ms\).*/, ""));
}

/** Checks one run's output, and gives the stack of the error that the fixture threw. */
function assertOutput(output, strip) {
  const lines = linesOf(output).filter((line) => line.startsWith("src/"));
  assert.deepEqual(lines, strip ? [] : LINES, output);
  if (!strip) assert.match(output, CHAIN);
  const { parameters, locations, stack, shop } = JSON.parse(/RESULT (.*)/.exec(output)[1]);
  assert.deepEqual(shop, SHOP);
  assert.deepEqual(parameters, { from: "alice", price: 4, count: 3, password: "[redacted]" });
  assert.deepEqual(
    locations,
    strip === "all" ? Array(3).fill("(unknown source location)") : LOCATIONS,
  );
  return stack;
}

/** `fileOf` finds the built file of a frame that the engine has not mapped. */
function assertThrowIsMapped(stack, fileOf = (file) => file) {
  const [, file, line, column] = /(?:at (?:.*? \()?|@)(.*):(\d+):(\d+)/.exec(stack);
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
  assert.equal(/src\/(app|db|shop)\.ts/.test(code), strip !== "all", "file names");
}

function assertNothingOfNode(files) {
  const found = Object.values(files)
    .join("\n")
    .match(/getBuiltinModule|AsyncLocalStorage/g);
  assert.equal(found, null, `a bundle for browsers holds ${found}`);
}

module.exports = { assertBundle, assertNothingOfNode, assertOutput, assertThrowIsMapped, linesOf };
