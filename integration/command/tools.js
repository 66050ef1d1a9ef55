// Real commands, each of which must do under `run --trace src` what it does alone, and give the
// source's calls. They run shop/: one small library and its test, in each language and module system.
const assert = require("node:assert/strict");

/** Each call that a shop makes: its name, its file, a text on its line, its values, and its parent. */
const CALLS = [
  ["Cart.add", "shop", "add(price", { price: 5, count: 1 }, undefined],
  ["Cart.total", "shop", "async total(", { currency: "EUR", rest: {}, fee: 2 }, undefined],
  ["rate", "rates", "function rate(", { currency: "EUR" }, "Cart.total"],
  [
    "new Promise() callback",
    "rates",
    "new Promise(",
    { resolve: "[Function (anonymous)]" },
    "rate",
  ],
  ["lookUp", "rates", "function lookUp(", { code: "EUR" }, "rate"],
  ["this.items.map() callback", "shop", ".map(", { item: 5 }, "Cart.total"],
  ["convert", "shop", "const convert", { amount: 5, factor: 2 }, "this.items.map() callback"],
  ["refuse", "shop", "function refuse(", { reason: "closed" }, undefined],
];

const PACKAGES =
  `typescript@5.9 @types/node@20 tsx@4 ts-node@10 ava@6 mocha@11 vitest@4 jest@30 ts-jest@29
  @babel/core@7 @babel/preset-env@7 @babel/preset-typescript@7 esbuild@0.28`.split(/\s+/);
const JEST_29 = PACKAGES.filter((name) => /typescript|ts-jest|@babel|@types/.test(name)).concat(
  "jest@29",
);

const tsconfig = (options) => ({
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", target: "es2022", skipLibCheck: true, ...options },
    include: ["main.ts", "src"],
  }),
});
const lowered = (target) =>
  tsconfig({ module: "commonjs", target, lib: ["es2022"], sourceMap: true, outDir: "dist" });
const babel = (targets) => ({
  ".babelrc": JSON.stringify({
    presets: [["@babel/preset-env", { targets }], "@babel/preset-typescript"],
  }),
});
const jest = (config) => ({ "jest.config.json": JSON.stringify(config) });
const scripts = (type, scripts) => ({ "package.json": JSON.stringify({ type, scripts }) });

/** A folder of shop/, the package's `type`, and a change to each of the sources. */
const JS = { source: "commonjs", type: "commonjs" };
const ESM = { source: "module", type: "module" };
const TS_ESM = { source: "typescript", type: "module" };
const TS = { ...TS_ESM, type: "commonjs", edit: (text) => text.replace('.js"', '"') };
const STRIPPED = { source: "typescript-require", type: "commonjs" };
const STRIPPED_ESM = {
  ...TS_ESM,
  edit: (text) => text.replace('.js"', '.ts"').replace(/export enum [^}]*}/, ""),
};
const VM_MODULES = "NODE_OPTIONS=--experimental-vm-modules jest shop";

/** A shop, the command, more files, and what builds them. */
const JEST = {
  "Jest with no transform": [JS, "jest shop", jest({ transform: {} })],
  "babel-jest": [TS, "jest shop --coverage", babel({ node: "current" })],
  "babel-jest for ES2015": [TS, "jest shop", babel({ node: "6" })],
  "ts-jest": [TS, "jest shop --coverage", { ...jest({ preset: "ts-jest" }), ...lowered("es2016") }],
  "Jest with ES modules": [
    ESM,
    "npm test",
    { ...jest({ transform: {} }), ...scripts("module", { test: VM_MODULES }) },
  ],
};

const COMMANDS = {
  "npm start": [
    JS,
    "npm start",
    scripts("commonjs", { start: "node --max-old-space-size=99 main.js" }),
  ],
  "node, with an ES module": [ESM, "node --enable-source-maps main.js"],
  "node --test": [JS, "node --test --test-reporter=tap builtin.test.js"],
  "node --test, with ES modules": [ESM, "node --test --test-reporter=tap builtin.test.js"],
  Mocha: [JS, "npm test", scripts("commonjs", { test: "mocha shop.test.js" })],
  "Mocha, with ES modules": [ESM, "mocha shop.test.js"],
  "Vitest in forks": [TS_ESM, "vitest run shop --globals --pool=forks"],
  "Vitest in threads": [ESM, "vitest run shop --globals --pool=threads"],
  "Vitest in vm threads": [TS_ESM, "vitest run shop --globals --pool=vmThreads"],
  tsx: [TS, "tsx main.ts"],
  "tsx, with ES modules": [TS_ESM, "tsx main.ts"],
  "node --import tsx": [TS, "node --import tsx main.ts"],
  "ts-node": [TS, "ts-node -T main.ts", lowered("es2020")],
  "ts-node, with ES modules": [
    TS_ESM,
    "node --no-warnings --loader ts-node/esm/transpile-only main.ts",
    tsconfig(),
  ],
  "built by tsc": [
    TS_ESM,
    "node dist/main.js",
    tsconfig({ sourceMap: true, outDir: "dist" }),
    "tsc",
  ],
  "built by tsc for ES5": [TS, "node dist/main.js", lowered("es5"), "tsc"],
  "bundled and minified": [
    TS,
    "node dist/main.js",
    {},
    "esbuild main.ts --bundle --minify --sourcemap --target=es2016 --outdir=dist",
  ],
  ...JEST,
};

const TYPE_STRIPPING = {
  "Node's type stripping": [STRIPPED, "node main.ts"],
  "Node's type stripping, with ES modules": [STRIPPED_ESM, "node main.ts"],
};

/** What a command says of its tests, its coverage, and the line that threw. */
const verdictOf = ({ status, output }) => ({
  status,
  results: output.match(/\d+ (passed|failed|passing|failing)|# (pass|fail) \d+|^.*\.ts +\|.*/gm),
  thrownAt: /shop\.[jt]s:\d+:\d+/.exec(output)?.[0],
});

/** `project` has the tools. `shell` runs a line in one of its folders. */
function checkCommand(name, [shop, command, files = {}, build], project, shell) {
  const folder = name.replace(/\W+/g, "-");
  project.copy(`command/shop/${shop.source}`, folder);
  for (const file of Object.keys(project.read(folder, /\.[jt]s$/))) {
    project.edit(`${folder}/${file}`, shop.edit ?? String);
  }
  project.write({ "package.json": JSON.stringify({ type: shop.type }), ...files }, folder);
  if (build) assert.equal(shell(folder, build).status, 0);

  // The traced run comes first, so the other would show traced code in a runner's cache.
  const traced = shell(folder, `trace-macro run --trace src --out trace.jsonl -- ${command}`);
  const plain = shell(folder, command);
  assert.match(plain.output, /closed/);
  assert.deepEqual(verdictOf(traced), verdictOf(plain), `${traced.output}\n${plain.output}`);
  assert.doesNotMatch(traced.output, /^trace\.macro:/m);

  const lines = project.lines(`${folder}/trace.jsonl`);
  const entries = lines.filter(({ kind }) => kind === "enter");
  const calls = entries.map(({ name, file, line, values, parent }) => [
    name,
    `${file}:${line}`,
    values,
    entries.find(({ id }) => id === parent)?.name,
  ]);
  const expected = CALLS.map(([name, stem, text, ...rest]) => {
    const file = `src/${stem}.${shop.source.startsWith("typescript") ? "ts" : "js"}`;
    const source = project.text(`${folder}/${file}`).split("\n");
    return [name, `${file}:${source.findIndex((line) => line.includes(text)) + 1}`, ...rest];
  });
  assert.deepEqual(calls, expected);
  const exitOf = (name) => lines.findLast((line) => line.name === name);
  assert.deepEqual([exitOf("Cart.total").result, exitOf("refuse").error.message], [12, "closed"]);
}

module.exports = { checkCommand, COMMANDS, JEST, JEST_29, PACKAGES, TYPE_STRIPPING };
