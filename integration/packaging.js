// Checks of the package itself, which toolchains.js runs beside the toolchains.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { withPage } = require("./browser.js");
const { ROOT } = require("./support/execute.js");
const { tarball } = require("./support/packed.js");
const { Project } = require("./support/project.js");

const tool = (name) => `"${ROOT}/node_modules/.bin/${name}"`;

module.exports = {
  types() {
    const project = new Project("types");
    project.install(tarball(), "pino@10", "winston@3", "@types/node@20");
    assert.match(project.run(`${tool("publint")} run --strict "${tarball()}"`), /All good/);
    assert.match(project.run(`${tool("attw")} "${tarball()}"`), /No problems found/);

    for (const name of ["api.ts", "api.mts", "api.cts"]) project.copy("types/api.ts", name);
    const tsc = `${tool("tsc")} --noEmit --strict --target es2022 --types node`;
    project.run(`${tsc} --module node16 api.mts api.cts`);
    project.run(`${tsc} --module esnext --moduleResolution bundler api.ts`);
  },

  async speedscope() {
    const project = new Project("speedscope");
    project.run(`node "${ROOT}/examples/run.js" timeline timeline.json`);
    await withPage(`${ROOT}/node_modules/speedscope/dist/release`, async (page, url) => {
      const complaints = [];
      page.on(
        "console",
        (message) => message.type() === "warning" && complaints.push(message.text()),
      );
      await page.goto(url);
      await page.setInputFiles("input[type=file]", project.path("timeline.json"));
      await page.getByText("Calls 1").first().waitFor();

      // What speedscope exports is what it understood.
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.getByText("Export").click(),
      ]);
      const { profiles, shared } = JSON.parse(fs.readFileSync(await download.path(), "utf8"));
      const opened = ({ events }) =>
        events
          .filter(({ type }) => type === "O")
          .map(({ frame }) => shared.frames[frame].name.split(" ")[0]);
      assert.deepEqual(profiles.map(opened), [
        ["handleRequest", "loadUser", "query", "render"],
        ["loadOrders", "query", "query"],
      ]);
      assert.deepEqual(
        complaints.filter((text) => !/WebGL|GL Driver/.test(text)),
        [],
      );
    });
  },
};
