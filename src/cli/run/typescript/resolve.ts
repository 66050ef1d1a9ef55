// Finds files as TypeScript does, where Node alone would not.
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { isFile } from "../files.js";
import { isTypeScript } from "../formats.js";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".json"];

/** An import of this package always leads to the running copy, since the importer may have none installed. */
export const namesThisPackage = (specifier: string): boolean =>
  /^trace\.macro(\/|$)/.test(specifier);

const isPath = (specifier: string): boolean =>
  /^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier);

/** The file that a path stands for: `a.ts` for `a.js` or `a`, or else `a/index.ts`. */
export function findSource(path: string): string | undefined {
  const twins = [path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"), path.replace(/\.js$/, ".tsx")];
  const completed = [path, join(path, "index")].flatMap((stem) =>
    EXTENSIONS.map((extension) => stem + extension),
  );
  return [...twins, path, ...completed].find(isFile);
}

/** The file that TypeScript means by `specifier`. `aliases` gives the paths that `paths` and `baseUrl` offer for it. */
export function resolveSource(
  specifier: string,
  importer: string,
  aliases: () => string[],
): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  if (isPath(specifier)) return findSource(pathFrom(importer, specifier));
  return aliases()
    .map(findSource)
    .find((source) => source && !/\.d\.[cm]?ts$/.test(source));
}

/** The TypeScript file that JavaScript, or Node itself, meant by a path that leads nowhere. */
export function resolveFromJavaScript(specifier: string, importer = ""): string | undefined {
  const source = isPath(specifier) ? findSource(pathFrom(importer, specifier)) : undefined;
  return source && isTypeScript(source) ? source : undefined;
}

/** `.`, `..` and `a/` mean the folder, even beside a file of its name. */
const pathFrom = (importer: string, specifier: string): string =>
  resolve(dirname(importer), specifier) + (/(^|\/)\.{0,2}$/.test(specifier) ? "/" : "");
