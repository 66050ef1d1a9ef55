// The inputs, the destination and the peers that the groups of calls share.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const pino = require("pino");
const { load } = require("./compile.js");
const { race } = require("./measure.js");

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

/** Source text of its own for each, for the reason that loops have it. */
function withPrimitives(transfer, key) {
  const code = `return (i) => transfer(name(i), i & 0xffff, !(i & 1)); // ${key}`;
  return new Function("transfer", "name", code)(transfer, name);
}

const racePrimitives = (functions) =>
  race(Object.fromEntries(Object.entries(functions).map(([k, f]) => [k, withPrimitives(f, k)])));

/** A file's name, in a folder that is removed at exit. */
function scratchFile(name) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trace-macro-"));
  process.on("exit", () => fs.rmSync(folder, { recursive: true }));
  return path.join(folder, name);
}

module.exports = {
  memory,
  name,
  NAMES,
  pinoChild,
  pinoTransfer,
  racePrimitives,
  scratchFile,
  traced,
  USERS,
  withPrimitives,
};
