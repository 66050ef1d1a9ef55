// A folder outside the checkout, and the ways to run commands in it.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: delay } = require("node:timers/promises");
const { BIN, ENVIRONMENT, execute } = require("./execute.js");

const SCRATCH = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "trace-macro-")));

/** Jest runs no `exit` listener of a test's, so there this is for `afterAll`. */
const removeScratch = () => fs.rmSync(SCRATCH, { recursive: true, force: true });
process.on("exit", removeScratch);

const QUIET = {
  NO_COLOR: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
};

/** In milliseconds. */
const PATIENCE = 60_000;

const wordsOf = (line) => (Array.isArray(line) ? line : line.split(" ").filter(Boolean));

class Project {
  /** With `hasOwnCache`, `run` finds no earlier build. */
  constructor(name, { hasOwnCache = false } = {}) {
    this.folder = fs.mkdtempSync(path.join(SCRATCH, `${name}-`));
    this.env = hasOwnCache ? { TMPDIR: `${this.folder}-temp`, HOME: `${this.folder}-home` } : {};
  }

  path(...parts) {
    return path.join(this.folder, ...parts);
  }

  #options(env) {
    const PATH = [this.path("node_modules/.bin"), ENVIRONMENT.PATH].join(path.delimiter);
    return { cwd: this.folder, env: { ...ENVIRONMENT, ...QUIET, PATH, ...this.env, ...env } };
  }

  execute(file, args, { env, ...options } = {}) {
    return execute(file, args, { ...this.#options(env), ...options });
  }

  node(args, env, input) {
    return this.execute(process.execPath, args, { env, input });
  }

  /** The checkout's `trace-macro run`, with these words. */
  trace(line, env, input) {
    return this.node([BIN, "run", ...wordsOf(line)], env, input);
  }

  /** Starts the same, in a process group of its own. */
  startTrace(line) {
    const options = { ...this.#options(), detached: true };
    return spawn(process.execPath, [BIN, "run", ...wordsOf(line)], options);
  }

  /** Runs a shell's line on a pseudo-terminal, and gives all that it shows. */
  inTerminal(line) {
    const whole = line.replaceAll("trace.macro", `"${process.execPath}" "${BIN}"`);
    const args =
      process.platform === "linux"
        ? ["-qc", whole, "/dev/null"]
        : ["-q", "/dev/null", "sh", "-c", whole];
    return this.execute("script", args, { env: { TERM: "xterm" } }).stdout;
  }

  /** Runs a shell command, and gives its status and both of its streams, in order. */
  attempt(command, env) {
    const { status, stdout } = this.execute("sh", ["-c", `exec 2>&1; ${command}`], { env });
    return { status, output: stdout };
  }

  run(command, env) {
    const { status, output } = this.attempt(command, env);
    assert.equal(status, 0, `${command} failed:\n${output}`);
    return output;
  }

  /**
   * Keeps a command running while `work` does. `work` gets a function that waits for a pattern in
   * the output, and gives the match; the next call looks only at what comes after it.
   */
  async whileRunning(command, work, env) {
    const child = spawn("sh", ["-c", `exec ${command} 2>&1`], this.#options(env));
    const exited = once(child, "exit");
    let output = "";
    child.stdout.setEncoding("utf8").on("data", (text) => (output += text));
    async function waitFor(pattern) {
      const deadline = Date.now() + PATIENCE;
      while (!pattern.test(output)) {
        assert.ok(Date.now() < deadline, `${command} did not print ${pattern}:\n${output}`);
        await delay(50);
      }
      const match = pattern.exec(output);
      output = output.slice(match.index + match[0].length);
      return match;
    }
    try {
      return await work(waitFor);
    } finally {
      child.kill();
      await exited;
      child.stdout.destroy();
    }
  }

  /** `files` has the text for each name. */
  write(files, folder = ".") {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(folder, name)), { recursive: true });
      fs.writeFileSync(this.path(folder, name), text);
    }
  }

  text(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /** A file of JSON lines, parsed. */
  lines(name = "out.jsonl") {
    const texts = this.text(name).split("\n").slice(0, -1);
    return texts.map((text) => JSON.parse(text));
  }

  edit(name, change) {
    this.write({ [name]: change(this.text(name)) });
  }

  /** `source` is relative to integration/. */
  copy(source, target = ".") {
    fs.cpSync(path.join(__dirname, "..", source), this.path(target), { recursive: true });
  }

  install(...packages) {
    if (!fs.existsSync(this.path("package.json"))) this.write({ "package.json": "{}" });
    this.run(`npm install ${packages.join(" ")}`);
  }

  /** The text of each file below a folder whose name matches. */
  read(folder, pattern) {
    const names = fs
      .readdirSync(this.path(folder), { recursive: true })
      .filter((name) => pattern.test(name));
    return Object.fromEntries(
      names.sort().map((name) => [name, this.text(path.join(folder, name))]),
    );
  }

  move() {
    const target = path.join(`${this.folder}-moved`, "some where else");
    fs.mkdirSync(path.dirname(target));
    fs.renameSync(this.folder, target);
    this.folder = target;
  }
}

module.exports = { Project, removeScratch, SCRATCH };
