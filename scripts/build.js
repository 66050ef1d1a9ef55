// Installs what a checkout lacks, then builds the package. It reports on standard error alone,
// because `npm pack` runs it and owns standard output.
const { execSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { joinAll } = require("./join.js");
const manifest = require("../package.json");

process.chdir(path.join(__dirname, ".."));
const stdio = ["ignore", 2, 2];

function install() {
  const wanted = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  if (wanted.every((name) => fs.existsSync(`node_modules/${name}`))) return;
  // Both flags undo what a surrounding `npm pack --dry-run` or NODE_ENV would pass down.
  execSync("npm ci --ignore-scripts --include=dev --no-dry-run", { stdio });
}

async function tsc(project) {
  const args = ["node_modules/typescript/bin/tsc", "--project", project, "--noCheck"];
  const [status] = await once(spawn(process.execPath, args, { stdio }), "exit");
  if (status !== 0) throw new Error(`tsc failed on ${project}.`);
}

async function compile() {
  fs.rmSync("dist", { recursive: true, force: true });
  await Promise.all(["tsconfig.json", "tsconfig.esm.json"].map(tsc));
  for (const bin of Object.values(manifest.bin)) fs.chmodSync(bin, 0o755);
  writeManifest("dist/esm", { type: "module", sideEffects: false, browser: standIns("dist/esm") });
}

function writeLicences(packages) {
  const sections = packages.sort().map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`));
    const texts = fs
      .readdirSync(folder)
      .filter((file) => /^(licen[sc]e|thirdpartynotice)/i.test(file))
      .map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim());
    if (!texts.length) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
    return `## ${name} ${version} (${license})\n\n${texts.join("\n\n")}\n`;
  });
  const notice = ["# Software that is bundled in `run`\n", ...sections].join("\n");
  fs.writeFileSync("dist/THIRD-PARTY-LICENSES.md", notice);
}

/** A bundler for browsers takes `x.browser.js` in place of `x.js`, which only Node needs. */
function standIns(folder) {
  const files = fs.readdirSync(folder, { recursive: true });
  return Object.fromEntries(
    files
      .filter((file) => file.endsWith(".browser.js"))
      .map((file) => `./${file.replaceAll(path.sep, "/")}`)
      .map((file) => [file.replace(".browser.js", ".js"), file]),
  );
}

/** Parcel and older resolvers ignore "exports", so each subpath is a real folder as well. */
function writeSubpaths() {
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    if (subpath === "." || subpath.endsWith(".json")) continue;
    const main = `.${target.default ?? target}`;
    const module = target.module && `.${target.module}`;
    writeManifest(subpath, { main, module, types: main.replace(/js$/, "d.ts") });
  }
}

/** `jest --automock` takes a `__mocks__/` beside a module, even in a package. Ours give the real runtime. */
function writeJestMocks() {
  for (const name of ["index", "internal", "caller/index"]) {
    const { dir, base } = path.parse(`dist/cjs/runtime/${name}.js`);
    fs.mkdirSync(`${dir}/__mocks__`, { recursive: true });
    fs.writeFileSync(
      `${dir}/__mocks__/${base}`,
      `module.exports = jest.requireActual("../${base}");\n`,
    );
  }
}

function writeManifest(folder, fields) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(`${folder}/package.json`, `${JSON.stringify(fields, null, 2)}\n`);
}

/** Lets the examples, tests and benchmarks import "trace.macro" as a user would. */
function linkSelf() {
  const link = `node_modules/${manifest.name}`;
  fs.rmSync(link, { force: true });
  fs.symlinkSync("..", link, "junction");
}

async function build() {
  install();
  await compile();
  writeSubpaths();
  linkSelf();
  writeLicences(await joinAll());
  writeJestMocks();
}

build();
