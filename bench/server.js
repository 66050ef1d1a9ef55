// The CPU time that examples/server takes for a request. This process sends the requests, and serves the rates.
const assert = require("node:assert");
const { fork } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const { scratchFile } = require("./contestants.js");
const { figure, median, quantile, row } = require("./measure.js");

const CONNECTIONS = 16;
/** The turns are short, so that the machine's speed changes little within a round. */
const REQUESTS = 200;
const WARM_UP_ROUNDS = 40;
const ROUNDS = 160;
/** The quantiles this far from the median bound its 95% confidence interval. */
const MARGIN = 0.98 / Math.sqrt(ROUNDS);
const FAILS_ONE_IN = 100;
const [GOOD, BAD] = [
  { item: "tea", count: 1, currency: "EUR" },
  { item: "pot", count: 5, currency: "EUR" },
].map((order) => JSON.stringify(order));

const SHOPS = {
  Untraced: { env: { TRACE_MACRO_STRIP: "traces" } },
  "Traced and off": { env: { TRACE_MACRO: "off" } },
  "`when` refuses every chain": { options: { when: () => false } },
  "`keep: { failed: true }`, to a file": {
    options: { keep: { failed: true } },
    keepsFailures: true,
  },
  "Every chain to a file": { options: {} },
};

function example(name) {
  require("trace.macro/register");
  return require(`../examples/server/${name}.ts`);
}

async function serveShop(name, ratesUrl, file) {
  const { options } = SHOPS[name];
  if (options) {
    const write = require("trace.macro/file").fileWriter(file);
    require("trace.macro/runtime").configure({ format: "json", write, ...options });
  }
  const { url } = await example("listen").listen(await example("shop").createShop(ratesUrl));
  process.on("message", () => process.send(process.cpuUsage()));
  process.on("disconnect", () => process.exit()).send(url);
}

async function startShop(name, ratesUrl) {
  const file = scratchFile("trace.jsonl");
  const env = { ...process.env, ...SHOPS[name].env };
  const child = fork(__filename, [name, ratesUrl, file], { env, execArgv: [] });
  const [url] = await once(child, "message");
  return { name, child, file, url, agent: new http.Agent({ keepAlive: true }), costs: [] };
}

/** The microseconds that all threads of `child` have taken so far. */
async function cpuTime(child) {
  child.send("cpuUsage");
  const [{ user, system }] = await once(child, "message");
  return user + system;
}

async function costOfRequest({ child, url, agent }) {
  const options = { agent, method: "POST", headers: { "content-type": "application/json" } };
  let left = REQUESTS;
  async function client() {
    while (left-- > 0) {
      const [body, status] = left % FAILS_ONE_IN ? [GOOD, 201] : [BAD, 500];
      const [response] = await once(http.request(`${url}/orders`, options).end(body), "response");
      if (response.statusCode !== status) throw new Error(`The shop said ${response.statusCode}`);
      await once(response.resume(), "end");
    }
  }
  const before = await cpuTime(child);
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return ((await cpuTime(child)) - before) / REQUESTS;
}

/** The file must have each failed order's chain, whole, and no other line. */
function checkFailures(file, expected) {
  const chains = {};
  for (const line of fs.readFileSync(file, "utf8").trim().split("\n")) {
    const { root, kind } = JSON.parse(line);
    (chains[root] ??= []).push(kind);
  }
  const whole = ["enter", "enter", "enter", "return", "return", "enter", "throw", "throw"];
  assert.deepEqual(Object.values(chains), Array(expected).fill(whole));
}

exports.server = async () => {
  const rates = await example("listen").listen(example("rates").createRates(0));
  const shops = await Promise.all(Object.keys(SHOPS).map((name) => startShop(name, rates.url)));
  const rounds = WARM_UP_ROUNDS + ROUNDS;
  for (let round = 0; round < rounds; round++) {
    const first = round % shops.length;
    for (const shop of [...shops.slice(first), ...shops.slice(0, first)]) {
      const cost = await costOfRequest(shop);
      if (round >= WARM_UP_ROUNDS) shop.costs.push(cost);
    }
  }
  const [untraced] = shops;
  for (const { name, child, file, agent, costs } of shops) {
    const ratios = costs.map((cost, round) => cost / untraced.costs[round]);
    const [low, middle, high] = [-MARGIN, 0, MARGIN].map((by) =>
      quantile(ratios, 0.5 + by).toFixed(2),
    );
    row(name, `${figure(median(costs))} µs`, `${middle}×`, `${low} to ${high}`);
    agent.destroy();
    if (SHOPS[name].keepsFailures) checkFailures(file, (rounds * REQUESTS) / FAILS_ONE_IN);
    child.disconnect();
  }
  rates.close();
};

if (require.main === module) serveShop(...process.argv.slice(2));
