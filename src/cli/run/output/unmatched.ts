// Warns of each `--trace` glob that has traced nothing, and names the cause.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { appendFileSync, isFile } from "../files.js";
import { matches } from "../globs.js";
import { type Glob, type RunSettings, warn } from "../settings.js";
import { BUNDLERS, type NoteKind, readNotes } from "./notes.js";

/** A server never ends, so its warning comes after this long. */
const PATIENCE_MS = 10_000;

/** Warns once if the run is long. Returns the function that warns at its end. */
export function reportUnmatched(settings: RunSettings): () => void {
  const { notes, globs } = settings;
  if (!globs.length) return () => {};
  if (notes) appendFileSync(notes, "");

  function report(when: string): void {
    const noted = readNotes(settings);
    for (const glob of globs) {
      if (glob.isExclusion || noted("matched").includes(glob.text)) continue;
      // With no file for notes, what the other processes have loaded is unknown.
      if (!notes && hasFiles(glob)) continue;
      warn(`--trace ${JSON.stringify(glob.text)} ${causeOf(glob, settings, noted, when)}`);
    }
  }

  setTimeout(() => report(" so far"), PATIENCE_MS).unref();
  return () => report("");
}

function causeOf(
  glob: Glob,
  { root }: RunSettings,
  noted: (kind: NoteKind) => string[],
  when: string,
): string {
  if (!hasFiles(glob)) {
    return (
      `matched no file${when} (there is no such file). Give a path or a quoted glob from ${root}, ` +
      'such as "src/**" or "node_modules/semver/**".'
    );
  }
  const start = `traced nothing${when}:`;
  if (noted("excluded").includes(glob.text)) {
    return `${start} each of its files that was loaded is left out by a "!" glob, or is never traced.`;
  }
  if (noted("variable").length) {
    return (
      `${start} a command line sets or reads NODE_OPTIONS in a way that run leaves alone, so the Node ` +
      "that it starts is untraced. Set the variable before run, or as a plain NODE_OPTIONS=… before the command."
    );
  }
  const tools = noted("loaded");
  const [bundler] =
    BUNDLERS.find(
      ([name, ...unless]) => tools.includes(name) && !unless.some((tool) => tools.includes(tool)),
    ) ?? [];
  if (bundler) {
    return (
      `${start} ${bundler} bundles those files, and run sees only into a bundle that Node loads ` +
      "with a source map. Add TRACE_ALL_FUNCTIONS() to them, and babel-plugin-macros to the build."
    );
  }
  if (noted("permission").length) {
    return `${start} a process under Node's --permission runs untraced. Leave that option out.`;
  }
  if (!noted("started").length) {
    return `${start} the command started no Node process that run could reach. One in a container, or after a script has set NODE_OPTIONS, is out of reach.`;
  }
  if (noted("unhooked").length) {
    return (
      `${start} its files were never loaded, or only by an ES module that was required, whose ` +
      "imports this Node hides from hooks. Import that module, or use the latest Node 22 or 24."
    );
  }
  return (
    `${start} its files were never loaded in a process that run could see. Check that the program imports them. ` +
    "If they run as a build or a bundle, turn on its source maps, or trace the built files."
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
