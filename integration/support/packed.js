// Projects that install the packed package, as a user would.
const fs = require("node:fs");
const { ROOT } = require("./execute.js");
const { Project } = require("./project.js");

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

module.exports = { layOut, setUp, tarball };
