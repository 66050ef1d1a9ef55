// Frameworks that compile components of their own, and serve them.
const assert = require("node:assert/strict");
const { consoleOf, withServer } = require("./browser.js");
const { assertBundle, assertOutput, linesOf } = require("./expectations.js");
const { setUp, tarball } = require("./support/packed.js");
const { Project } = require("./support/project.js");

const ADDRESS = /http:\/\/127\.0\.0\.1:\d+(?=\D)/;

const VUE_LINES = [
  "src/App.vue:18:29 (6 as number) * 7=42",
  "src/App.vue:21:3 → total(count=2)",
  "src/App.vue:21:3 ← total = 84",
  "src/Price.vue:5:1 cents=84",
  'src/Badge.vue:11:7 default.methods.shout(text="new")',
  "src/Stock.vue:15:10 → setup()",
  "src/Stock.vue:9:10 → describe(count=3)",
  "src/Stock.vue:9:10 ← describe",
  "src/Stock.vue:15:10 ← setup",
];

async function checkVuePage(url, strip) {
  const [output] = await consoleOf(url, 1);
  assert.deepEqual(linesOf(output), strip ? [] : VUE_LINES, output);
  assert.match(output, /^RESULT 84;NEW;3 left;src\/Both\.vue:6:18; src\/Both\.vue:12:18$/m);
}

const SVELTE_LINES = [
  "src/App.svelte:16:17 (6 as number) * 7=42",
  'src/App.svelte:5:5 label(text="total")',
  "src/App.svelte:19:5 → total(items=2)",
  "src/App.svelte:19:5 ← total = 84",
];

async function checkSveltePage(url, strip) {
  const [output] = await consoleOf(url, 1);
  assert.deepEqual(linesOf(output), strip ? [] : SVELTE_LINES, output);
  assert.match(output, /^RESULT total 6 84$/m);
}

/** Builds a project for Vite with and without its traces, and then serves it for development. */
async function checkViteProject(name, checkPage) {
  const project = new Project(name);
  project.copy(`projects/${name}`);
  project.install(tarball());
  for (const strip of ["traces", ""]) {
    project.run("vite build", { TRACE_MACRO_STRIP: strip });
    await withServer(project.path("dist"), (url) => checkPage(url, strip));
  }
  await project.whileRunning("vite --host 127.0.0.1", async (waitFor) => {
    const [url] = await waitFor(ADDRESS);
    await checkPage(url);
  });
}

async function checkNextServer(waitFor) {
  const [url] = await waitFor(ADDRESS);
  await waitFor(/Ready/);

  for (const [path, line] of [
    ["/guarded", 'middleware.ts:7:3 middleware: request.nextUrl.pathname="/guarded"'],
    ["/edge", 'app/edge/route.ts:7:3 GET: request.method="GET"'],
  ]) {
    const response = await fetch(url + path);
    assert.deepEqual([response.status, await response.text()], [200, "done"]);
    const [output] = await waitFor(/[^]*RESULT .*\n/);
    assertOutput(output);
    assert.ok(linesOf(output).includes(line), output);
  }

  const [browser] = await consoleOf(url, 1);
  assertOutput(browser);
  assert.ok(browser.includes("app/(shop)/client.tsx:7:3 Client(id=7)"), browser);
}

module.exports = {
  async next() {
    const project = setUp("next");
    for (const bundler of ["--turbopack", "--webpack"]) {
      const build = project.run(`rm -rf .next && next build ${bundler}`);
      assertOutput(build);
      assert.ok(build.includes("app/(shop)/page.tsx:7:22 Page: 6 + 1=7"), build);
      assert.doesNotMatch(build, /not supported in the Edge Runtime/);
      assertBundle(project.read(".next/static", /\.js$/));
      await project.whileRunning("next start --hostname 127.0.0.1 --port 0", checkNextServer);
    }
  },

  vue: () => checkViteProject("vue", checkVuePage),
  svelte: () => checkViteProject("svelte", checkSveltePage),
};
