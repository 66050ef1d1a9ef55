// The files that a source map's URLs stand for.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** `folder` is the map's. A bundler's URL, such as `webpack://app/./src/a.ts`, starts at `root`. */
export function pathOf(source: string, folder: string, root: string): string {
  if (source.startsWith("file://")) return fileURLToPath(source);
  const url = source.replace(/\?.*/s, "");
  const served = /^\w[\w+.-]+:\/\/[^/]*\/*(.*)/s.exec(url)?.[1];
  const [base, path] = served === undefined ? [folder, url] : [root, served];
  // esbuild percent-encodes a name. Babel does not, and a name may hold a percent sign.
  return resolve(
    base,
    path.includes("%") && !existsSync(resolve(base, path)) ? decoded(path) : path,
  );
}

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
