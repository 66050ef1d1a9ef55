// Says why a glob has traced nothing. Every process and thread of the run notes what it sees in one
// file, which the first process reads.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { appendFileSync, isFile, readIfThere, rmSync } from "../files.js";
import { matches } from "../globs.js";
import { type Glob, type RunSettings, warn } from "../settings.js";

type Kind = "matched" | "loaded" | "started" | "idle" | "permission" | "unhooked";

const POLL_MS = 1000;
/** A server is taken to have loaded its files once all processes have been idle for so many polls. */
const IDLE_POLLS = 4;
const IDLE_SHARE = 0.2;

/** Tools that evaluate bundles, each with the tools that use it only to compile single files. */
const BUNDLERS: [name: string, ...unless: string[]][] = [
  ["next"],
  ["nuxt"],
  ["astro"],
  ["wrangler"],
  ["parcel"],
  ["metro"],
  ["webpack"],
  ["@rspack/core"],
  ["vite", "vitest"],
  ["rolldown", "vitest"],
  ["rollup", "vitest"],
  ["esbuild", "vitest", "tsx"],
];
const TOOLS = new Set(BUNDLERS.flat());

const noted = new Set<string>();
let isReporter = false;

export function note({ notes, globs }: RunSettings, kind: Kind, what: string | number = ""): void {
  const line = `${kind} ${what}`;
  if (!globs.length || noted.has(line)) return;
  noted.add(line);
  try {
    // Once the reporter has removed the file, nobody reads it.
    if (notes && !isReporter && isFile(notes)) appendFileSync(notes, `${line}\n`);
  } catch {
    // At worst there is a needless warning.
  }
}

export function noteTool(settings: RunSettings, name: string | undefined): void {
  if (name && TOOLS.has(name)) note(settings, "loaded", name);
}

/** Notes that this process has started, and later that it has nothing to do but wait. */
export function noteIdleness(settings: RunSettings): void {
  if (!isMainThread || !settings.globs.length) return;
  note(settings, "started", process.pid);
  const { cpuUsage } = process;
  let before = cpuUsage();
  const stop = poll(() => {
    const { user, system } = cpuUsage(before);
    before = cpuUsage();
    if ((user + system) / 1000 > IDLE_SHARE * POLL_MS) return;
    note(settings, "idle", process.pid);
    stop();
  });
}

/** With the timers as they are now, since the program may fake them. It keeps no process alive. */
function poll(work: () => void): () => void {
  const [timer, clear] = [setInterval(work, POLL_MS).unref(), clearInterval];
  return () => clear(timer);
}

/** Warns when the run ends or falls idle. Gives a function that does so now. */
export function reportUnmatched(settings: RunSettings): () => void {
  const { notes } = settings;
  const inclusions = settings.globs.filter((glob) => !glob.isExclusion);
  if (!inclusions.length) return () => {};
  isReporter = true;
  if (notes) appendFileSync(notes, "");
  let idlePolls = 0;
  let isDone = false;

  function readNotes(): Glob[] {
    for (const line of (notes && readIfThere(notes)?.split("\n")) || []) noted.add(line);
    return inclusions.filter(({ text }) => !noted.has(`matched ${text}`));
  }

  function finish(when: string): void {
    if (isDone) return;
    isDone = true;
    stop();
    for (const glob of readNotes()) {
      // With no file for notes, what the other processes have loaded is unknown.
      if (!notes && hasFiles(glob)) continue;
      warn(`--trace ${JSON.stringify(glob.text)} ${causeOf(glob, settings, when)}`);
    }
    if (notes) rmSync(notes, { force: true });
  }

  const stop = poll(() => {
    const isMatched = !readNotes().length;
    idlePolls = isIdle() ? idlePolls + 1 : 0;
    if (isMatched || idlePolls === IDLE_POLLS) finish(" so far");
  });
  process.on("exit", () => finish(""));
  return () => finish("");
}

const notedAs = (kind: Kind): string[] =>
  [...noted].filter((line) => line.startsWith(kind)).map((line) => line.slice(kind.length + 1));

const isIdle = (): boolean =>
  notedAs("started").every((pid) => noted.has(`idle ${pid}`) || !isAlive(Number(pid)));

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function causeOf(glob: Glob, { root }: RunSettings, when: string): string {
  if (!hasFiles(glob)) {
    return (
      `matched no file ${when ? "so far " : ""}(there is no such file). Give a path or a quoted glob from ${root}, ` +
      'such as "src/**" or "node_modules/semver/**".'
    );
  }
  const tools = notedAs("loaded");
  const [bundler] =
    BUNDLERS.find(
      ([name, ...unless]) => tools.includes(name) && !unless.some((tool) => tools.includes(tool)),
    ) ?? [];
  const start = `traced nothing${when}:`;
  if (bundler) {
    return (
      `${start} ${bundler} bundles those files, and run sees only into a bundle that Node loads ` +
      "with a source map. Add TRACE_ALL_FUNCTIONS() to them, and babel-plugin-macros to the build."
    );
  }
  if (notedAs("permission").length) {
    return `${start} a process under Node's --permission runs untraced. Leave that option out.`;
  }
  if (!notedAs("started").length) {
    return `${start} the command started no Node process that run could reach. Run Node directly.`;
  }
  if (notedAs("unhooked").length) {
    return (
      `${start} its files were never loaded, or only by an ES module that was required, whose ` +
      "imports this Node hides from hooks. Import that module, or use the latest Node 22 or 24."
    );
  }
  return (
    `${start} its files were never loaded. If they run as a build or a bundle, ` +
    "turn on its source maps, or trace the built files."
  );
}

function hasFiles(glob: Glob, path = glob.base): boolean {
  if (isFile(path)) return matches(glob, path);
  try {
    return readdirSync(path, { withFileTypes: true }).some(
      (entry) => !entry.isSymbolicLink() && hasFiles(glob, join(path, entry.name)),
    );
  } catch {
    return existsSync(path);
  }
}
