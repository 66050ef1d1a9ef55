// Requests a second that examples/server answers. This process sends them, and serves the rates.
const { fork } = require("node:child_process");
const { once } = require("node:events");
const http = require("node:http");
const { scratchFile } = require("./contestants.js");
const { figure, median, row } = require("./measure.js");

const CONNECTIONS = 16;
const REQUESTS = 3000;
const ROUNDS = 5;
const BODY = JSON.stringify({ item: "tea", count: 1, currency: "EUR" });

function example(name) {
  require("trace.macro/register");
  return require(`../examples/server/${name}.ts`);
}

async function serveShop(ratesUrl, file) {
  if (file) {
    const write = require("trace.macro/file").fileWriter(file);
    require("trace.macro/runtime").configure({ format: "json", write });
  }
  const { url } = await example("listen").listen(await example("shop").createShop(ratesUrl));
  process.on("disconnect", () => process.exit()).send(url);
}

async function startShop(env, ...args) {
  const child = fork(__filename, args, { env: { ...process.env, ...env }, execArgv: [] });
  const [url] = await once(child, "message");
  return { child, url, rates: [] };
}

async function requestsPerSecond(url) {
  const agent = new http.Agent({ keepAlive: true });
  const options = { agent, method: "POST", headers: { "content-type": "application/json" } };
  let left = REQUESTS;
  async function client() {
    while (left-- > 0) {
      const [response] = await once(http.request(`${url}/orders`, options).end(BODY), "response");
      if (response.statusCode !== 201) throw new Error(`The shop said ${response.statusCode}`);
      await once(response.resume(), "end");
    }
  }
  const start = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  agent.destroy();
  return (REQUESTS * 1000) / (performance.now() - start);
}

exports.server = async () => {
  const rates = await example("listen").listen(example("rates").createRates(0));
  const shops = [
    await startShop({ TRACE_MACRO_STRIP: "traces" }, rates.url),
    await startShop({ TRACE_MACRO: "off" }, rates.url),
    await startShop({}, rates.url, scratchFile("trace.jsonl")),
  ];
  for (let round = 0; round < 2 + ROUNDS; round++) {
    for (const shop of shops) shop.rates.push(await requestsPerSecond(shop.url));
  }
  row("Requests a second", ...shops.map((shop) => figure(median(shop.rates.slice(-ROUNDS)))));
  for (const { child } of shops) child.disconnect();
  rates.close();
};

if (require.main === module) serveShop(...process.argv.slice(2));
