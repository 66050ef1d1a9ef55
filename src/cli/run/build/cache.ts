// Builds on disk. An entry holds the hash of all that it was made from, and is replaced when that
// changes, so the cache does not grow with each edit.
import { createHash } from "node:crypto";
import { accessSync, constants, lstatSync, mkdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { threadId } from "node:worker_threads";
import { readFileSync, readIfThere, renameSync, statSync, writeFileSync } from "../files.js";
import { HOME } from "../settings.js";

/** Code from this folder is run, so it must be this user's alone. */
export function cacheFolder(): string | undefined {
  const user = process.getuid?.();
  const places = [
    () => resolve(tmpdir(), `trace.macro-${user ?? "cache"}`),
    () => join(homedir(), ".cache", "trace.macro"),
  ];
  for (const place of places) {
    try {
      const folder = place();
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      accessSync(folder, constants.W_OK);
      const stats = lstatSync(folder);
      const isPrivate = user === undefined || (stats.uid === user && !(stats.mode & 0o077));
      if (stats.isDirectory() && isPrivate) return folder;
    } catch {
      // Try the next.
    }
  }
  return undefined;
}

const hash = (value: unknown): string =>
  createHash("sha256").update(JSON.stringify(value)).digest("hex");

/** What `make` gave for this `name` when it last had these `inputs`, or else what it gives now. */
export function cached<Value>(
  folder: string | undefined,
  name: unknown,
  inputs: unknown,
  make: () => Value,
): Value {
  if (!folder) return make();
  const file = join(folder, `${hash([HOME, name])}.json`);
  const key = hash([(tools ??= hash(describeTools())), inputs]);
  try {
    const entry = JSON.parse(readFileSync(file, "utf8")) as { key: string; value: Value };
    if (entry.key === key) return entry.value;
  } catch {
    // There is none, or it is damaged.
  }
  const value = make();
  try {
    const draft = `${file}.${process.pid}-${threadId}`;
    writeFileSync(draft, JSON.stringify({ key, value }));
    renameSync(draft, file);
  } catch {
    // It is built again next time.
  }
  return value;
}

let tools: string | undefined;

/** Changes whenever this package is built or installed, or one that it builds with changes. */
function describeTools(): unknown[] {
  const manifest = readFileSync(join(HOME, "package.json"), "utf8");
  const { dependencies } = JSON.parse(manifest) as { dependencies: object };
  const names = [...Object.keys(dependencies), "@babel/parser", "@babel/generator"];
  const manifests = names.map((name) => {
    for (const folder of module.paths) {
      const text = readIfThere(join(folder, name, "package.json"));
      if (text) return text;
    }
    return name;
  });
  return [statSync(__filename).ctimeMs, manifest, manifests];
}
