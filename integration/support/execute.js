// The one way in which tests start a process and wait for it.
const { spawnSync } = require("node:child_process");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");

/** The checkout's `trace-macro`. */
const BIN = path.join(ROOT, "dist/cjs/cli/main.js");

/** What would tie a process to the checkout or to the test runner, or change its output. */
const INHERITED =
  /^(TRACE_MACRO|(FORCE|NO)_COLOR|NODE_TEST|JEST_WORKER|npm_(config_local_prefix|package|lifecycle))/;

const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(path.delimiter),
};

/** `env` adds to `ENVIRONMENT`. The other options are `spawnSync`'s. */
function execute(file, args, { env, ...options } = {}) {
  const { stdout, stderr, status, signal, error } = spawnSync(file, args, {
    cwd: ROOT,
    env: { ...ENVIRONMENT, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    killSignal: "SIGKILL",
    ...options,
  });
  if (error && error.code !== "EPIPE") throw error;
  return { stdout, stderr, status, signal };
}

module.exports = { BIN, ENVIRONMENT, execute, ROOT };
