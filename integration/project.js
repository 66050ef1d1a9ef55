// Small projects outside the checkout, which install the packed package as a user would.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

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
  NEXT_TELEMETRY_DISABLED: "1",
};

class Project {
  constructor(name) {
    this.folder = fs.mkdtempSync(path.join(SCRATCH, `${name}-`));
  }

  path(...parts) {
    return path.join(this.folder, ...parts);
  }

  /** Runs a shell command, and gives its status and both of its streams, in order. */
  attempt(command, env) {
    const PATH = [this.path("node_modules/.bin"), ENVIRONMENT.PATH].join(path.delimiter);
    const options = { cwd: this.folder, env: { ...ENVIRONMENT, PATH, ...env }, maxBuffer: 2 ** 28 };
    const { status, stdout } = spawnSync("sh", ["-c", `exec 2>&1; ${command}`], options);
    return { status, output: stdout.toString() };
  }

  run(command, env) {
    const { status, output } = this.attempt(command, env);
    assert.equal(status, 0, `${command} failed:\n${output}`);
    return output;
  }

  copy(source, target = ".") {
    fs.cpSync(path.join(__dirname, source), this.path(target), { recursive: true });
  }

  install(...packages) {
    if (!fs.existsSync(this.path("package.json")))
      fs.writeFileSync(this.path("package.json"), "{}");
    this.run(`npm install --no-audit --no-fund --prefer-offline ${packages.join(" ")}`);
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

/** One of `projects/`, with the fixture in `src`, not yet installed. */
function layOut(name) {
  const project = new Project(name);
  project.copy("fixture", "src");
  project.copy(`projects/${name}`);
  return project;
}

function setUp(name) {
  const project = layOut(name);
  project.install(tarball());
  return project;
}

module.exports = { layOut, Project, ROOT, SCRATCH, setUp, tarball };
