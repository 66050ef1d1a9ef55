// With a URL, it asks that service for its answer. Without, it is that service.
require("./telemetry.js");
const { createServer } = require("node:http");
const { setTimeout: sleep } = require("node:timers/promises");
const { TRACE_ALL_FUNCTIONS } = require("trace.macro");

TRACE_ALL_FUNCTIONS();

const [next] = process.argv.slice(2);

async function ask(path) {
  await sleep(5);
  return (await fetch(next + path)).text();
}

async function look(path) {
  await sleep(20 - path.slice(1));
  return path;
}

const server = createServer(async ({ url }, response) => {
  response.end(await (next ? ask(url) : look(url)));
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
