// Replaces a few of tsc's CommonJS files, each with a bundle of all that it imports. An import of the
// runtime becomes a `require` of runtime/internal.js, so that Node has one copy of the runtime.
const fs = require("node:fs");
const path = require("node:path");

const RUNTIME = "runtime/internal";

/** The runtime, since one file loads four times as fast as sixty; and what holds libraries for `run`. */
const JOINED = [
  RUNTIME,
  "runtime/index",
  "runtime/caller/index",
  "cli/run/trace/transform",
  ...fs
    .readdirSync(`${__dirname}/../src/cli/run/vendor`)
    .map((file) => `cli/run/vendor/${path.parse(file).name}`),
];

/** In these folders, only the joined files and `index.js` are ever loaded. */
const ABSORBED = ["runtime", "cli/run/trace"];

const outputOf = (name) => path.resolve(`dist/cjs/${name}.js`);

/** Points each import that leads into `src/runtime` at the joined runtime. */
function requireRuntime(name) {
  const runtime = path.relative(path.dirname(outputOf(name)), outputOf(RUNTIME));
  const specifier = `./${runtime.replaceAll(path.sep, "/")}`;
  const setup = (build) =>
    build.onResolve({ filter: /^\./ }, ({ kind, resolveDir, path: file }) => {
      const isRuntime = path
        .join(resolveDir, file)
        .startsWith(path.resolve("src/runtime") + path.sep);
      return isRuntime && kind !== "entry-point" ? { path: specifier, external: true } : undefined;
    });
  return { name: "require the runtime", setup };
}

/** The package `debug` would answer the program's DEBUG=* with Babel's log, and rewrites that variable. */
const silenceDebug = {
  name: "silence debug",
  setup(build) {
    build.onResolve({ filter: /^debug$/ }, () => ({ path: "debug", namespace: "silent" }));
    build.onLoad({ filter: /./, namespace: "silent" }, () => ({
      contents: "module.exports = () => () => {};",
    }));
  },
};

/** Returns the files that went into the bundle. */
async function join(name) {
  const { metafile } = await require("esbuild").build({
    entryPoints: [`src/${name}.ts`],
    outfile: outputOf(name),
    bundle: true,
    platform: "node",
    target: "node20",
    minify: name.startsWith("cli/"),
    legalComments: "none",
    // babel-plugin-macros and TypeScript ask for these only in modes that we do not use.
    external: ["cosmiconfig", "source-map-support"],
    plugins: [silenceDebug, ...(name === RUNTIME ? [] : [requireRuntime(name)])],
    // esbuild exports through getters, which each call of a helper would pay for.
    footer: {
      js: 'module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });',
    },
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

function removeAbsorbed(folder) {
  for (const file of fs.readdirSync(`dist/cjs/${folder}`, { recursive: true })) {
    const built = path.resolve("dist/cjs", folder, file);
    const isLoaded = file === "index.js" || JOINED.map(outputOf).includes(built);
    if (file.endsWith(".js") && !isLoaded) fs.rmSync(built);
  }
}

/** Returns the folders of the packages that were bundled. */
async function joinAll() {
  const inputs = (await Promise.all(JOINED.map(join))).flat();
  ABSORBED.forEach(removeAbsorbed);
  return [
    ...new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [])),
  ];
}

module.exports = { joinAll };
