import { readFileSync } from "node:fs";

export async function load(url, context, next) {
  const loaded = await next(url, context);
  return loaded.format === "commonjs" ? { ...loaded, source: readFileSync(new URL(url)) } : loaded;
}
