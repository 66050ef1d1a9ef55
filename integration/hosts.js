// Runs the fixture on hosts other than Node's main thread and Chromium.
const assert = require("node:assert/strict");
const { withServer } = require("./browser.js");
const { assertOutput, assertThrowIsMapped } = require("./expectations.js");
const { withFirefox } = require("./firefox.js");
const { layOut, tarball } = require("./support/packed.js");

/** The fixture with its macros expanded, and the packages that hold a host. */
function setUpHost(...packages) {
  const project = layOut("hosts");
  project.install(tarball(), ...packages);
  project.run("babel src --out-dir expanded --extensions .ts --source-maps");
  return project;
}

function bundle(project, name, flags) {
  const common = "--bundle --format=esm --sourcemap --outdir=dist --out-extension:.js=.mjs";
  project.run(`esbuild expanded/${name}.js ${common} ${flags}`);
}

/** The host loads the runtime from node_modules, by its own rules. */
const UNBUNDLED = "--packages=external";

function workerdConfig({ date, flags, filter }) {
  return `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "main", esModule = embed "dist/workerd.mjs")],
      compatibilityDate = "${date}",
      compatibilityFlags = ${JSON.stringify(flags)},
      bindings = [(name = "FILTER", text = "${filter}")],
    ))]);`;
}

const WORKERS = [
  { date: "2023-01-01", flags: [] },
  { date: "2024-09-23", flags: ["nodejs_compat"] },
  { date: "2025-10-01", flags: ["nodejs_compat"] },
  { date: "2026-12-01", flags: ["nodejs_compat"] },
];

module.exports = {
  workerd() {
    const project = setUpHost("workerd@1");
    // Only a bundle for browsers leaves out the runtime's modules for Node.
    for (const platform of ["browser", "neutral"]) {
      bundle(project, "workerd", `--platform=${platform} --conditions=workerd,worker`);
      for (const worker of WORKERS) {
        for (const filter of ["on", "off"]) {
          project.write({ "config.capnp": workerdConfig({ ...worker, filter }) });
          const output = project.run("workerd test config.capnp").replace(/^stderr: /gm, "");
          const [, rest] = output.split("src/workerd.ts:6:1 6 * 7=42\n");
          assert.ok(rest, output);
          assertOutput(rest, filter === "off" && "traces");
        }
      }
    }
  },

  bun() {
    const project = setUpHost("bun@1");
    const bun = "bun --no-install";
    assertOutput(project.run(`${bun} expanded/main.js`));
    assertOutput(project.run(`${bun} expanded/main.js`, { TRACE_MACRO: "off" }), "traces");
    assert.equal(project.run(`${bun} expanded/callers.js`), "CALLERS beforeTheEnd outer\n");
  },

  deno() {
    const project = setUpHost("deno@2");
    for (const name of ["main", "callers"]) bundle(project, name, UNBUNDLED);
    const deno = (command, env) =>
      project.run(`deno run --no-remote ${command}`, { DENO_DIR: project.path(".deno"), ...env });
    const off = { TRACE_MACRO: "off" };
    assertOutput(deno("--allow-all dist/main.mjs"));
    assertOutput(deno("--allow-env dist/main.mjs", off), "traces");
    // With no permissions the variable cannot be read.
    assertOutput(deno("dist/main.mjs", off));
    assert.equal(deno("dist/callers.mjs"), "CALLERS beforeTheEnd inTailPosition\n");
  },

  async firefox() {
    const project = setUpHost();
    bundle(project, "firefox", "");
    const [output, overflow] = await withServer(project.folder, (url) =>
      withFirefox(url, (waitFor) => waitFor(/[^]*OVERFLOW (.*)\n/)),
    );
    const stack = assertOutput(output);
    assertThrowIsMapped(stack, (file) => file.replace(/^http:\/\/[^/]+/, project.folder));
    const { enter: entries, throw: exits, error } = JSON.parse(overflow);
    assert.equal(error, "InternalError: too much recursion");
    assert.ok(entries > 100, overflow);
    assert.equal(exits, entries);
  },

  threads() {
    const project = setUpHost();
    bundle(project, "threads", `--platform=node ${UNBUNDLED}`);
    const lines = project.run("node --require ./tracing.cjs dist/threads.mjs").trim().split("\n");
    assert.deepEqual(
      lines.map((line) => JSON.parse(line)).map(({ context, values }) => ({ ...context, values })),
      [
        { threadId: 0, values: { isMainThread: true } },
        { threadId: 1, values: { isMainThread: false } },
      ],
    );
    assert.equal(project.run("node dist/threads.mjs", { TRACE_MACRO: "off" }), "");
  },
};
