// What one call costs, beside the peers.
const callsites = require("callsites").default;
const createDebug = require("debug");
const express = require("express");
const { once } = require("node:events");
const { format } = require("node:util");
const v8 = require("node:v8");
const pino = require("pino");
const pinoCaller = require("pino-caller");
const { configure } = require("trace.macro/runtime");
const { load } = require("./compile.js");
const { memory, name, NAMES, pinoChild, pinoTransfer } = require("./contestants.js");
const { racePrimitives, traced, USERS, withPrimitives } = require("./contestants.js");
const { figure, liveHeap, loopOf, race, row, takeTurns, versus } = require("./measure.js");

function debugTransfer(enabled) {
  const debug = createDebug("bench/traced.js:6:3");
  Object.assign(debug, { enabled, useColors: false });
  debug.log = (...args) => memory.write(`${format(...args)}\n`);
  return (from, amount, urgent) => {
    debug("transfer(from=%j, amount=%d, urgent=%s)", from, amount, urgent);
    return amount + from.length;
  };
}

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
      withLines: traced.settleWithLines,
      withSteps: traced.settleWithSteps,
      withoutLines: traced.settle,
      debug: debugTransfer(false),
      pino: pinoTransfer(pinoChild({ level: "silent" })),
      bare: (from, amount) => amount + from.length,
    });
    for (const macro of ["TRACE_ALL_PARAMETERS", "TRACE_FUNCTION"]) {
      versus(`\`${macro}\`, off`, ns[macro], "debug, off", ns.debug);
    }
    versus("`TRACE_ALL_PARAMETERS`, off", ns.TRACE_ALL_PARAMETERS, "pino, off", ns.pino);
    versus("`TRACE_ALL_PARAMETERS`, off", ns.TRACE_ALL_PARAMETERS, "the bare function", ns.bare);
    versus("A function with `lines: true`, off", ns.withLines, "without `lines`", ns.withoutLines);
    versus("A function with `steps: true`, off", ns.withSteps, "without `steps`", ns.withoutLines);
    const bytes = [traced.transfer, traced.wholeTransfer].map(bytesPerCall);
    row("Allocated by a call of each, off", `${bytes.join(" B, ")} B`, "", "");
    row(
      "Allocated by a call with `steps: true`, off",
      `${bytesPerCall(traced.settleWithSteps)} B`,
      "",
      "",
    );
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

  async express() {
    configure({ format: "json", write: memory.write });
    const logger = pinoChild({ serializers: pino.stdSerializers });
    const app = express().get("/orders/:id", (req, res) => {
      const ns = race({
        ours: () => traced.handle(req, res),
        pino: () => (logger.info({ req, res }), 1),
      });
      versus("Express's `(req, res)` as JSON", ns.ours, "pino, standard serializers", ns.pino);
      res.end();
    });
    const server = app.listen(0, "127.0.0.1");
    await once(server, "listening");
    await fetch(`http://127.0.0.1:${server.address().port}/orders/7?expand=items`);
    server.close().closeAllConnections();
  },

  text() {
    configure({ format: "text", write: memory.write });
    const ns = racePrimitives({ ours: traced.transfer, debug: debugTransfer(true) });
    versus("Text line", ns.ours, "debug, on", ns.debug);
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

  when() {
    let isWanted;
    configure({ format: "json", write: memory.write, when: () => isWanted });
    const chain = (answer) => (from, amount, urgent) => {
      isWanted = answer;
      return traced.request(from, amount, urgent);
    };
    const ns = racePrimitives({ refused: chain(false), written: chain(true) });
    versus("A chain of five lines that `when` refuses", ns.refused, "written", ns.written);
  },

  /** Half of the calls are chains of their own, and half are in one that does not end. */
  keep() {
    configure({ format: "json", write: memory.write, keep: { failed: true } });
    const loop = loopOf((i) => traced.request(name(i), i) + traced.wholeTransfer(name(i), i));
    const [early, late] = traced.daemon(() =>
      [1e5, 9e5].map((calls) => (loop(calls / 3), liveHeap() / 1e6)),
    );
    row(
      "Heap under `keep`, after a million calls",
      `${figure(late)} MB`,
      `after 100,000: ${figure(early)} MB`,
      "",
    );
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
