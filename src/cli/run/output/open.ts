// Prepares the destination of `--out`, in the process of `run`.
import { fstatSync, openSync, readdirSync, statSync, writeFileSync, type Stats } from "node:fs";
import { devNull } from "node:os";
import { resolve } from "node:path";
import { attempt } from "../../../runtime/internal.js";
import { UsageError } from "../../usage.js";
import { isFile } from "../files.js";
import { isSourceFile } from "../formats.js";

export interface OpenedOutput {
  path: string;
  /** Set for a stream: a pipe, a terminal or an inherited descriptor. Only this process may write to it. */
  descriptor?: number;
}

const STANDARD_STREAMS = new Map([
  ["/dev/stdout", 1],
  ["/dev/stderr", 2],
]);

/** Empties a regular file, which every process then opens for itself. */
export function openOutput(name: string): OpenedOutput {
  const path = resolve(name);
  // In `--out main.js input.js`, the user has forgotten the output's name.
  if (isSourceFile(path) && isFile(path)) {
    throw new UsageError(`--out would overwrite ${name}; name a file such as trace.jsonl`);
  }
  const [, number] = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path) ?? [];
  const descriptor = number ? Number(number) : STANDARD_STREAMS.get(path);
  if (descriptor !== undefined) {
    if (isInherited(descriptor)) return { path, descriptor };
    throw new UsageError(
      `--out ${name} is not open in this process, and npx passes on no descriptor above 2; ` +
        "give --out a file or a FIFO, or start node_modules/.bin/trace-macro directly",
    );
  }
  try {
    const isStream =
      path !== devNull && statSync(path, { throwIfNoEntry: false })?.isFile() === false;
    if (isStream) return { path, descriptor: openSync(path, "a") };
    writeFileSync(path, "");
    return { path };
  } catch (error) {
    throw new UsageError(
      `cannot create ${name} (${(error as NodeJS.ErrnoException).code}); ` +
        "give --out a file in a folder that exists and that you may write to",
    );
  }
}

/**
 * False for a descriptor that is closed, or is Node's own, which a write would corrupt. Node's are its
 * event queues, and pipes of which this process has both ends.
 */
function isInherited(descriptor: number): boolean {
  const statsOf = (number: number): Stats | undefined => attempt(() => fstatSync(number));
  const stats = statsOf(descriptor);
  if (!stats?.isFIFO()) {
    return !!(stats?.isFile() || stats?.isSocket() || stats?.isCharacterDevice());
  }
  const ends = readdirSync("/dev/fd")
    .map(Number)
    .filter((other) => statsOf(other)?.ino === stats.ino);
  return ends.length === 1 || ends.some((end) => end <= 2);
}
