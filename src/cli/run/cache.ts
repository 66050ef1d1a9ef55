// Builds on disk. An entry holds all that it was made from, and is replaced when that
// changes, so the cache does not grow with each edit.
import { accessSync, constants, lstatSync, mkdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { threadId } from "node:worker_threads";
import {
  type Read,
  readFileSync,
  readIfThere,
  renameSync,
  statSync,
  writeFileSync,
} from "./files.js";
import { PACKAGE_FOLDER, RUN_FOLDER } from "./settings.js";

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

/** FNV-1a. It only spreads entries over files, and `node:crypto` takes 9 ms to load. */
function fileNameOf(name: string): string {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(name)) hash = Math.imul(hash ^ byte, 0x01000193);
  return `${(hash >>> 0).toString(16)}-${name.length}.json`;
}

/** What it was made from, whole, and what was made. */
interface Entry<Value> {
  inputs: (string | undefined)[];
  /** The files that `make` has read or looked for, with their texts. */
  files: [path: string, text: string | undefined][];
  value: Value;
}

/**
 * What `make` gave for this `name` when it last had the `given` inputs, and the files that it reads were
 * as they are. Or else what it gives now.
 */
export function cached<Value>(
  folder: string | undefined,
  name: unknown,
  given: (string | undefined)[],
  make: (read: Read) => Value,
): Value {
  if (!folder) return make(readIfThere);
  build ??= String(statSync(join(RUN_FOLDER, "index.js")).ctimeMs);
  const id = JSON.stringify([PACKAGE_FOLDER, name]);
  const file = join(folder, fileNameOf(id));
  const inputs = [id, build, ...given];
  try {
    const entry = JSON.parse(readFileSync(file, "utf8")) as Entry<Value>;
    const isSame = inputs.every((input, index) => input === (entry.inputs[index] ?? undefined));
    if (isSame && entry.files.every(([path, text]) => readIfThere(path) === (text ?? undefined))) {
      return entry.value;
    }
  } catch {
    // There is none, or it is damaged.
  }

  const files = new Map<string, string | undefined>();
  const value = make((path) => {
    const text = readIfThere(path);
    files.set(path, text);
    return text;
  });
  try {
    const draft = `${file}.${process.pid}-${threadId}`;
    writeFileSync(
      draft,
      JSON.stringify({ inputs, files: [...files], value } satisfies Entry<Value>),
    );
    renameSync(draft, file);
  } catch {
    // It is built again next time.
  }
  return value;
}

/** Changes whenever this package is built or installed. Its tools are bundled into it. */
let build: string | undefined;
