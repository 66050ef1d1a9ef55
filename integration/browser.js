const { execSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { chromium } = require("playwright-core");

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
};

/** Serves a folder on the loopback address while `work` runs, and hands it the address. */
async function withServer(folder, work) {
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = path.join(
      folder,
      path.normalize(decodeURIComponent(pathname)).replace(/\/$/, "/index.html"),
    );
    fs.readFile(file, (error, body) => {
      response.writeHead(error ? 404 : 200, {
        "content-type": TYPES[path.extname(file)] ?? "text/plain",
      });
      response.end(body);
    });
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  try {
    return await work(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.close();
  }
}

async function withChromium(work) {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
  try {
    return await work(await browser.newPage());
  } finally {
    await browser.close();
  }
}

/** Serves a folder, and hands a Chromium page and the address to `work`. */
const withPage = (folder, work) =>
  withServer(folder, (url) => withChromium((page) => work(page, url)));

/** The console's lines for each run of the fixture in a site, its workers included. */
function consoleOf(url, runs) {
  return withChromium(async (page) => {
    const outputs = [""];
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    const done = page.waitForEvent("console", (message) => {
      const text = message.text().replace(/^%s /, "");
      outputs[outputs.length - 1] += `${text}\n`;
      return text.startsWith("RESULT") && outputs.push("") > runs;
    });
    await Promise.all([page.goto(url), done]).catch((error) => errors.push(error));
    if (errors.length) throw errors[0];
    return outputs.slice(0, runs);
  });
}

module.exports = { consoleOf, withPage, withServer };
