// The files that a source map's URLs stand for.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** A bundler's URL: `webpack://app/./src/a.ts`, or `webpack://@acme/shop/./src/a.ts` for a scoped package. */
const BUNDLER_URL = /^\w[\w+.-]+:\/\/(?<namespace>@[^/]+\/[^/]+|[^/]*)\/*(?<path>.*)/s;

/** `folder` is the map's, and `root` is the project's. */
export function pathOf(source: string, folder: string, root: string): string {
  if (source.startsWith("file://")) return fileURLToPath(source);
  const url = source.replace(/\?.*/s, "");
  const { namespace, path = url } = BUNDLER_URL.exec(url)?.groups ?? {};
  // esbuild percent-encodes a name. Babel does not, and a name may hold a percent sign.
  const spellings = path.includes("%") ? [path, decoded(path)] : [path];
  const bases = namespace === undefined ? [folder] : contextsOf(folder, root, namespace);
  const candidates = bases.flatMap((base) => spellings.map((spelling) => resolve(base, spelling)));
  const found = candidates.length > 1 ? candidates.find(existsSync) : undefined;
  return found ?? resolve(namespace === undefined ? folder : root, decoded(path));
}

/**
 * A bundler's paths start at its context, which the map does not record. That is most likely a folder
 * above the map, or else the workspace's package that `namespace` names.
 * https://webpack.js.org/configuration/output/#outputdevtoolmodulefilenametemplate
 */
function contextsOf(folder: string, root: string, namespace: string): string[] {
  const folders = [folder];
  for (let last = folder; last !== root && last !== dirname(last);) {
    folders.push((last = dirname(last)));
  }
  return [...folders.slice(1), root, linkTarget(join(root, "node_modules", namespace)), folder];
}

const linkTarget = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
