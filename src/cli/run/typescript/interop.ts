// TypeScript outside a `"type": "module"` package may run as an ES module, so that it can await at
// the top level. But it was most likely written to be compiled to CommonJS.

/** Node has `import.meta.filename` only from 20.11. https://nodejs.org/api/esm.html#importmetafilename */
const IMPORTS = ["module", "path", "url"].map(
  (name) => `import __node_${name} from "node:${name}";`,
);
const FILE = "__node_url.fileURLToPath(import.meta.url)";

/** An ES module's stand-in for each variable of CommonJS. `require.main === module` holds in the main file. */
const SHIMS: Record<string, string> = {
  __filename: FILE,
  __dirname: `__node_path.dirname(${FILE})`,
  require: `((require) => {
    try {
      if (require.resolve(process.argv[1]) === ${FILE}) require.main = import.meta;
    } catch {}
    return require;
  })(__node_module.createRequire(import.meta.url))`,
  module: "import.meta",
};

/** One line that declares the shims for `names`, or `""` if none is needed. */
export function commonJsShims(names: string[]): string {
  const shims = names
    .filter((name) => SHIMS[name])
    .map((name) => `const ${name} = ${SHIMS[name]};`);
  return shims.length ? `${[...IMPORTS, ...shims].join(" ").replaceAll("\n", "")}\n` : "";
}

/**
 * Node finds only some of a CommonJS module's exports, and ignores `__esModule`. So TypeScript imports
 * a facade in the place of the module at `url`: a generated ES module that exports `names`.
 */
export interface Facade {
  url: string;
  names: string[];
}

const PROTOCOL = "trace-macro-interop:";

export const facadeUrl = (url: string, names: string[]): string =>
  PROTOCOL + encodeURIComponent(JSON.stringify({ url, names } satisfies Facade));

export const parseFacadeUrl = (url: string): Facade | undefined =>
  url.startsWith(PROTOCOL)
    ? (JSON.parse(decodeURIComponent(url.slice(PROTOCOL.length))) as Facade)
    : undefined;

export function facadeFor({ url, names }: Facade, isModule: boolean): string {
  if (isModule) {
    const defaults = names.includes("default")
      ? `export { default } from ${JSON.stringify(url)};`
      : "";
    return `export * from ${JSON.stringify(url)}; ${defaults}`;
  }
  const source = JSON.stringify(url) + (url.endsWith(".json") ? ' with { type: "json" }' : "");
  const exports = names.map((name, index) => {
    const key = JSON.stringify(name);
    const value =
      name === "default"
        ? "all.default?.__esModule ? all.default.default : all.default"
        : `${key} in all ? all[${key}] : all.default?.[${key}]`;
    return `const value${index} = ${value}; export { value${index} as ${key} };`;
  });
  return [`import * as all from ${source};`, `export * from ${source};`, ...exports].join("\n");
}
