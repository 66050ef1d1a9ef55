// Builds the fixture with each toolchain, from the packed package, and checks what it does.
//
//   npm run test:toolchains                 all of them
//   npm run test:toolchains -- jest vite    only these
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { consoleOf } = require("./browser.js");
const { assertBundle, assertOutput, assertThrowIsMapped } = require("./expectations.js");
const packaging = require("./packaging.js");
const { layOut, Project, setUp, tarball } = require("./project.js");

const BABEL = "babel src --out-dir dist --extensions .ts,.tsx --source-maps";

function checkBabel(project, env) {
  project.run(BABEL, env);
  assertThrowIsMapped(assertOutput(project.run("node dist/main.js", env)));
}

/** Builds with each value of the switch, on whatever cache is left, then in another folder. */
async function checkBundler(
  project,
  command,
  outputsOf = () => [project.run("node dist/main.js")],
) {
  function build(strip) {
    project.run(`rm -rf dist && ${command}`, { TRACE_MACRO_STRIP: strip });
    return project.read("dist", /\.js$/);
  }
  let files;
  for (const strip of ["all", "traces", ""]) {
    assertBundle((files = build(strip)), strip);
    for (const output of await outputsOf()) {
      const stack = assertOutput(output, strip);
      assertThrowIsMapped(stack, (file) => file.replace(/^http:\/\/[^/]+/, project.path("dist")));
    }
  }
  project.move();
  project.run("rm -rf node_modules/.cache");
  assert.deepEqual(build(""), files);
}

const TOOLCHAINS = {
  "babel-7"() {
    const project = setUp("babel-7");
    checkBabel(project);
    assertThrowIsMapped(assertOutput(project.run("node register.js")));
  },

  "babel-8"() {
    const node = new Project("node-24");
    node.install(`node-${process.platform}-${process.arch}@24`);
    const project = setUp("babel-8");
    fs.symlinkSync(node.path("node_modules/.bin/node"), project.path("node_modules/.bin/node"));
    assert.match(project.run("node --version && babel --version"), /^v24\..*\n8\./);
    checkBabel(project);
  },

  jest() {
    const project = setUp("jest");
    const jest = "jest --ci --cacheDirectory .cache";
    assertThrowIsMapped(assertOutput(project.run(`${jest} app`)));
    for (const strip of ["traces", "all", ""]) {
      assertOutput(project.run(`${jest} app`, { TRACE_MACRO_STRIP: strip }), strip);
    }
    const covered = project.run(`${jest} --runInBand --coverage`);
    assertThrowIsMapped(assertOutput(covered));
    assert.match(covered, /app\.ts +\| +100 \| +\d+ \| +100 \| +100/);
    assert.match(covered, /Tests: +3 passed/);
  },

  vitest() {
    assertOutput(setUp("vitest").run("vitest run"));
  },

  async vite() {
    const project = setUp("vite");
    await checkBundler(project, "vite build --sourcemap", () => consoleOf(project.path("dist"), 2));
  },

  webpack: () => checkBundler(setUp("webpack"), "webpack --mode production --devtool source-map"),

  rollup: () => checkBundler(setUp("rollup"), "rollup --config"),

  async esbuild() {
    const project = setUp("esbuild");
    await checkBundler(project, "node build.mjs");

    // With no macros plugin, the bundle holds the stubs alone, and they say what to add.
    project.run("esbuild src/main.ts --bundle --outfile=bare/main.js");
    assert.ok(fs.statSync(project.path("bare/main.js")).size < 5000);
    assert.match(
      project.attempt("node bare/main.js").output,
      /Error: .*add "plugins": \["macros"\]/,
    );
  },

  parcel: () => checkBundler(setUp("parcel"), "parcel build src/main.ts --no-cache"),

  async next() {
    const project = setUp("next");
    const client = "app/(shop)/client.tsx:7:3 Client(id=7)";
    for (const bundler of ["--turbopack", "--webpack"]) {
      const server = project.run(`rm -rf .next out && next build ${bundler}`);
      assertOutput(server);
      assert.ok(server.includes("app/(shop)/page.tsx:7:22 Page: 6 + 1=7"), server);
      const [browser] = await consoleOf(project.path("out"), 1);
      assertOutput(browser);
      assert.ok(browser.includes(client), browser);
      assertBundle(project.read("out", /\.js$/));
    }
  },

  metro() {
    const project = setUp("metro");
    for (const strip of ["", "all"]) {
      const build =
        "metro build src/main.ts --out dist/main.js --source-map --minify --reset-cache";
      project.run(`mkdir -p dist && ${build}`, { TRACE_MACRO_STRIP: strip });
      const stack = assertOutput(project.run("node dist/main.js"), strip);
      if (strip) continue; // Metro drops no unused code, so a stripped bundle keeps the runtime.
      assertBundle(project.read("dist", /\.js$/));
      assertThrowIsMapped(stack, (file) => file.replace(/\.js$/, ""));
    }
  },

  "react-compiler"() {
    const project = setUp("react-compiler");
    checkBabel(project);
    assert.match(project.read("dist", /list\.js$/)["list.js"], /react\/compiler-runtime/);
    assert.equal(
      project.run("node dist/list.js"),
      "src/list.tsx:5:3 List(rows=[1])\nsrc/list.tsx:6:33 List.<anonymous>(row=1)\n<p>2</p>\n",
    );

    const config = JSON.parse(fs.readFileSync(project.path("babel.config.json"), "utf8"));
    config.plugins.reverse();
    fs.writeFileSync(project.path("babel.config.json"), JSON.stringify(config));
    const { status, output } = project.attempt("babel src/list.tsx");
    assert.notEqual(status, 0);
    assert.match(output, /Reorder the plugins/);
  },

  pnpm() {
    const tool = new Project("pnpm");
    tool.install("pnpm@10");
    const project = layOut("babel-7");
    project.run(`"${tool.path("node_modules/.bin/pnpm")}" add --config.hoist=false "${tarball()}"`);
    assert.ok(!fs.existsSync(project.path("node_modules/@jridgewell")));
    checkBabel(project);
  },

  ...packaging,
};

const known = Object.keys(TOOLCHAINS);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
for (const name of wanted) {
  test(name, TOOLCHAINS[name] ?? (() => assert.fail(`Choose from: ${known.join(", ")}`)));
}
