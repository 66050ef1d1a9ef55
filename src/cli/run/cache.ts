// The cache of builds. Each entry is a file that holds a build's inputs whole, and its result. A
// build whose inputs have changed replaces its entry, so the cache does not grow with each edit.
import { accessSync, constants, lstatSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { threadId } from "node:worker_threads";
import { attempt } from "../../runtime/internal.js";
import {
  type Read,
  readFileSync,
  readIfThere,
  renameSync,
  statSync,
  writeFileSync,
} from "./files.js";
import { PACKAGE_FOLDER } from "./settings.js";

/** Changes whenever this package is built or installed, and with it the compilers that it bundles. */
let packageVersion: string | undefined;

/** The code in the cache is run, so only a folder that no other user can enter will do. */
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
      // Try the next place.
    }
  }
  return undefined;
}

const LONGEST_LIFE_MS = 7 * 24 * 3600 * 1000;
/** How many entries one run looks at, so that a large cache does not slow its start. */
const SAMPLE_SIZE = 200;

/** Removes entries that were made long ago, from a sample. One that is still wanted is built again. */
export function removeOldEntries(folder: string): void {
  const names = attempt(() => readdirSync(folder)) ?? [];
  const first = Math.floor(Math.random() * names.length);
  for (const name of [...names.slice(first), ...names.slice(0, first)].slice(0, SAMPLE_SIZE)) {
    const entry = join(folder, name);
    attempt(() => {
      if (Date.now() - lstatSync(entry).mtimeMs > LONGEST_LIFE_MS) {
        rmSync(entry, { recursive: true });
      }
    });
  }
}

/** FNV-1a, since `node:crypto` takes 9 ms to load. A collision is harmless: an entry holds its own name. */
function fileNameOf(name: string): string {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(name)) hash = Math.imul(hash ^ byte, 0x01000193);
  return `${(hash >>> 0).toString(16)}-${name.length}.json`;
}

interface Entry<Value> {
  inputs: (string | undefined)[];
  /** The files that `make` has read or looked for, with their texts. */
  files: [path: string, text: string | undefined][];
  value: Value;
}

/**
 * The result of `make`, from the entry for `name` if that is still valid. It is valid while the `given`
 * inputs are the same, and so is every file that `make` has asked `read` for.
 */
export function cached<Value>(
  folder: string | undefined,
  name: unknown,
  given: (string | undefined)[],
  make: (read: Read) => Value,
): Value {
  if (!folder) return make(readIfThere);
  packageVersion ??= String(statSync(require.resolve("./preload.js")).ctimeMs);
  const id = JSON.stringify([PACKAGE_FOLDER, name]);
  const file = join(folder, fileNameOf(id));
  const inputs = [id, packageVersion, ...given];
  try {
    const entry = JSON.parse(readFileSync(file, "utf8")) as Entry<Value>;
    const isSame = inputs.every((input, index) => input === (entry.inputs[index] ?? undefined));
    if (isSame && entry.files.every(([path, text]) => readIfThere(path) === (text ?? undefined))) {
      return entry.value;
    }
  } catch {
    // There is no entry, or it is damaged.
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
    // Without an entry, the file is built again next time.
  }
  return value;
}
