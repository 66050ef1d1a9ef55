// What one call costs, beside the peers.
const callsites = require("callsites").default;
const createDebug = require("debug");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { format } = require("node:util");
const v8 = require("node:v8");
const pino = require("pino");
const pinoCaller = require("pino-caller");
const { configure } = require("trace.macro/runtime");
const { load } = require("./compile.js");
const { figure, liveHeap, loopOf, race, row, takeTurns, versus } = require("./measure.js");

const traced = load(require.resolve("./traced.js"));

const NAMES = Array.from({ length: 1024 }, (_, index) => `user${index * 7919}`);
const USERS = NAMES.map((name, id) => ({
  id,
  name,
  password: `secret${id}`,
  address: { city: id % 2 ? "Oslo" : "Lima", zip: 1000 + id },
  roles: ["reader", "writer"],
}));
const name = (index) => NAMES[index & 1023];

/** The destination encodes each line, as a real one must, so that no string stays half built. */
const buffer = Buffer.alloc(65536);
const memory = { write: (line) => void (globalThis.checksum ^= buffer.write(line)) };

/** A pino logger whose lines have the fields that ours have. */
function pinoChild(options, destination = memory) {
  const place = {
    kind: "parameters",
    name: "transfer",
    file: "bench/traced.js",
    line: 6,
    column: 3,
  };
  return pino({ base: null, ...options }, destination).child(place);
}

function pinoTransfer(logger) {
  return (from, amount, urgent) => {
    logger.info({ values: { from, amount, urgent } });
    return amount + from.length;
  };
}

function debugTransfer(enabled) {
  const debug = createDebug("bench/traced.js:6:3");
  Object.assign(debug, { enabled, useColors: false });
  debug.log = (...args) => memory.write(`${format(...args)}\n`);
  return (from, amount, urgent) => {
    debug("transfer(from=%j, amount=%d, urgent=%s)", from, amount, urgent);
    return amount + from.length;
  };
}

/** Source text of its own for each, for the reason that loops have it. */
function withPrimitives(transfer, key) {
  const code = `return (i) => transfer(name(i), i & 0xffff, !(i & 1)); // ${key}`;
  return new Function("transfer", "name", code)(transfer, name);
}

const racePrimitives = (functions) =>
  race(Object.fromEntries(Object.entries(functions).map(([k, f]) => [k, withPrimitives(f, k)])));

/** The young generation is emptied first, and is large enough that nothing is collected. */
function bytesPerCall(transfer) {
  const loop = loopOf(withPrimitives(transfer, "allocation"));
  const used = () => v8.getHeapStatistics().used_heap_size;
  loop(1e7);
  function turn() {
    liveHeap();
    const before = used();
    loop(1e5);
    return (used() - before) / 1e5;
  }
  return Math.round(takeTurns({ turn }).turn);
}

module.exports = {
  off() {
    configure({ filter: "off" });
    const ns = racePrimitives({
      TRACE_ALL_PARAMETERS: traced.transfer,
      TRACE_FUNCTION: traced.wholeTransfer,
      debug: debugTransfer(false),
      pino: pinoTransfer(pinoChild({ level: "silent" })),
      bare: (from, amount) => amount + from.length,
    });
    for (const macro of ["TRACE_ALL_PARAMETERS", "TRACE_FUNCTION"]) {
      versus(`\`${macro}\`, off`, ns[macro], "debug, off", ns.debug);
    }
    versus("`TRACE_ALL_PARAMETERS`, off", ns.TRACE_ALL_PARAMETERS, "pino, off", ns.pino);
    versus("`TRACE_ALL_PARAMETERS`, off", ns.TRACE_ALL_PARAMETERS, "the bare function", ns.bare);
    const bytes = [traced.transfer, traced.wholeTransfer].map(bytesPerCall);
    row("Allocated by a call of each, off", `${bytes.join(" B, ")} B`, "", "");
  },

  primitives() {
    configure({ format: "json", write: memory.write });
    const ns = racePrimitives({ ours: traced.transfer, pino: pinoTransfer(pinoChild()) });
    versus("JSON line, three primitives", ns.ours, "pino child logger", ns.pino);
  },

  nested() {
    configure({ format: "json", write: memory.write });
    const secrets = ["password", "secret", "token", "apiKey", "authorization", "cookie"];
    const [one, six] = [["password"], secrets].map((names) =>
      pinoChild({ redact: names.map((secret) => `values.*.${secret}`) }),
    );
    const ns = race({
      ours: (i) => traced.signIn(USERS[i & 1023], i),
      one: (i) => (one.info({ values: { user: USERS[i & 1023], attempt: i } }), i),
      six: (i) => (six.info({ values: { user: USERS[i & 1023], attempt: i } }), i),
    });
    versus("JSON line, nested object, masked", ns.ours, "pino, six wildcard paths", ns.six);
    versus("JSON line, nested object, masked", ns.ours, "pino, one wildcard path", ns.one);
  },

  text() {
    configure({ format: "text", write: memory.write });
    const ns = racePrimitives({ ours: traced.transfer, debug: debugTransfer(true) });
    versus("Text line", ns.ours, "debug, on", ns.debug);
  },

  /** The default writer, with standard error sent to a file. Both write each line at once. */
  file() {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trace-macro-"));
    process.on("exit", () => fs.rmSync(folder, { recursive: true }));
    fs.closeSync(2);
    if (fs.openSync(path.join(folder, "ours.log"), "a") !== 2) throw new Error("Not descriptor 2");
    configure({ format: "json" });
    const destination = pino.destination({ dest: path.join(folder, "pino.log"), sync: true });
    const ns = racePrimitives({
      ours: traced.transfer,
      pino: pinoTransfer(pinoChild({}, destination)),
    });
    versus("JSON line, written to a file", ns.ours, "pino, `sync: true`", ns.pino);
  },

  locations() {
    const line = (index) => callsites()[1].getLineNumber() + index;
    const logger = pinoCaller(pino({ base: null }, memory));
    const constant = Object.freeze({ line: 1 });
    const { here, sameFile, passed, fromStack } = traced;
    const ns = race({
      here,
      sameFile,
      passed,
      fromStack,
      constant: (index) => constant.line + index,
      callsites: (index) => line(index),
      pinoCaller: (index) => (logger.info("commit"), index),
    });
    versus("`CURRENT_LOCATION()`", ns.here, "a constant", ns.constant);
    versus("`CURRENT_LOCATION()`", ns.here, "callsites", ns.callsites);
    versus("A caller in the same file", ns.sameFile, "callsites", ns.callsites);
    versus("A caller through `PASS_LOCATION`", ns.passed, "callsites", ns.callsites);
    versus("A caller from the stack", ns.fromStack, "pino-caller", ns.pinoCaller);
    versus("A caller from the stack", ns.fromStack, "callsites", ns.callsites);
  },

  library() {
    configure({ filter: "off" });
    const macro = 'const { TRACE_ALL_FUNCTIONS } = require("trace.macro"); TRACE_ALL_FUNCTIONS();';
    const versions = NAMES.map((_, i) => `${i % 4}.${i % 13}.${i}${i % 5 ? "" : "-beta.1"}`);
    const ranges = ["^1.2.0", "~0.3.1 || >=3", "1.x - 2", "*"];
    const [ours, plain] = [macro, ""].map((extra) => load(require.resolve("semver"), extra));
    const ns = race({
      ours: (i) => +ours.satisfies(versions[i & 1023], ranges[(i >> 2) & 3]),
      plain: (i) => +plain.satisfies(versions[i & 1023], ranges[(i >> 2) & 3]),
    });
    versus("semver's `satisfies`, all functions traced, off", ns.ours, "untraced", ns.plain);
  },

  heap() {
    configure({ format: "json", write: memory.write });
    // Four events a turn, and a property name that is never the same twice.
    const loop = loopOf((i) => {
      traced.wholeTransfer(name(i), i, true);
      return traced.transfer(name(i), i, false) + traced.signIn({ [`key${i}`]: i }, i);
    });
    const [early, late] = [1e5, 1e7 - 1e5].map((events) => (loop(events / 4), liveHeap() / 1e6));
    row(
      "Heap after ten million events",
      `${figure(late)} MB`,
      `after 100,000: ${figure(early)} MB`,
      "",
    );
  },
};
