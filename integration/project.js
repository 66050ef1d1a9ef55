// Small projects outside the checkout, which install the packed package as a user would.
const assert = require("node:assert/strict");
const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: delay } = require("node:timers/promises");

const ROOT = path.join(__dirname, "..");
const SCRATCH = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "trace-macro-")));
process.on("exit", () => fs.rmSync(SCRATCH, { recursive: true, force: true }));

/** This process's environment, less what would tie a project to the checkout or change its output. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(TRACE_MACRO|FORCE_COLOR|NODE_TEST|npm_(config_local_prefix|package|lifecycle))/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(path.delimiter),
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

class Project {
  constructor(name) {
    this.folder = fs.mkdtempSync(path.join(SCRATCH, `${name}-`));
  }

  path(...parts) {
    return path.join(this.folder, ...parts);
  }

  #options(env) {
    const PATH = [this.path("node_modules/.bin"), ENVIRONMENT.PATH].join(path.delimiter);
    return { cwd: this.folder, env: { ...ENVIRONMENT, PATH, ...env } };
  }

  /** Runs a shell command, and gives its status and both of its streams, in order. */
  attempt(command, env) {
    const options = { ...this.#options(env), maxBuffer: 2 ** 28 };
    const { status, stdout } = spawnSync("sh", ["-c", `exec 2>&1; ${command}`], options);
    return { status, output: stdout.toString() };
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

  write(name, text) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
  }

  edit(name, change) {
    this.write(name, change(fs.readFileSync(this.path(name), "utf8")));
  }

  copy(source, target = ".") {
    fs.cpSync(path.join(__dirname, source), this.path(target), { recursive: true });
  }

  install(...packages) {
    if (!fs.existsSync(this.path("package.json"))) this.write("package.json", "{}");
    this.run(`npm install ${packages.join(" ")}`);
  }

  /** The text of each file below a folder whose name matches. */
  read(folder, pattern) {
    const names = fs
      .readdirSync(this.path(folder), { recursive: true })
      .filter((name) => pattern.test(name));
    return Object.fromEntries(
      names.sort().map((name) => [name, fs.readFileSync(this.path(folder, name), "utf8")]),
    );
  }

  move() {
    const target = path.join(`${this.folder}-moved`, "some where else");
    fs.mkdirSync(path.dirname(target));
    fs.renameSync(this.folder, target);
    this.folder = target;
  }
}

let packed;

function tarball() {
  if (!packed) {
    const project = new Project("pack");
    project.run(`cd "${ROOT}" && npm pack --pack-destination "${project.folder}"`);
    packed = project.path(fs.readdirSync(project.folder)[0]);
  }
  return packed;
}

/** Ways to compile the fixture's decorators: a Babel plugin, its version, and its options. */
const DECORATORS = {
  legacy: ["@babel/plugin-proposal-decorators", "7", { legacy: true }],
  standard: ["@babel/plugin-proposal-decorators", "7", { version: "2023-11" }],
  babel8: ["@babel/plugin-proposal-decorators", "8", { version: "2023-11" }],
  afterBabel: ["@babel/plugin-syntax-decorators", "7", { version: "legacy" }],
};

/** The documented configurations are for projects without decorators. This adds what they need. */
function addDecorators(project, [plugin, version, options]) {
  const names = fs.readdirSync(project.folder);
  const config = names.find((name) => /^(\.babelrc|(babel|vite)\.config\.)/.test(name));
  const entry = JSON.stringify([plugin, options]);
  project.edit(config, (text) => text.replace(/\["macros", {.*?}]|"macros"/, `$&, ${entry}`));
  project.edit("package.json", (text) => {
    const manifest = JSON.parse(text);
    manifest.devDependencies[plugin] = version;
    return JSON.stringify(manifest);
  });
}

/** One of `projects/`, with the fixture in `src`, not yet installed. */
function layOut(name, decorators = "legacy") {
  const project = new Project(name);
  project.copy("fixture", "src");
  project.copy(`projects/${name}`);
  addDecorators(project, DECORATORS[decorators]);
  return project;
}

function setUp(name, decorators) {
  const project = layOut(name, decorators);
  project.install(tarball());
  return project;
}

module.exports = { layOut, Project, ROOT, SCRATCH, setUp, tarball };
