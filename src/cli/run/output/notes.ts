// Every process and thread of a run notes in one file what it has seen. From those notes, the process
// of `run` gives each warning once: see warnings.ts. A test may be reading another process's output.
import { appendFileSync, isFile, readIfThere } from "../files.js";
import type { RunSettings } from "../settings.js";

export type NoteKind =
  /** Node has started with our preload. */
  | "started"
  /** This glob has matched a file. */
  | "matched"
  /** This glob has matched a file that is not to be traced. */
  | "excluded"
  /** This pattern of `--steps` has given a function steps. */
  | "stepped"
  /** A command line used `NODE_OPTIONS` in a way that may have left our preload out. */
  | "variable"
  /** This command line sets `NODE_OPTIONS` without our preload. */
  | "overwritten"
  /** This file was compiled with no source map, so its places are wrong. */
  | "unmapped"
  /** This package, one of `TOOLS`, has been loaded. */
  | "loaded"
  /** A process ran untraced, under Node's `--permission`. */
  | "permission"
  /** An ES module was required, and its imports escaped our hooks. */
  | "unhooked";

/** Tools that evaluate bundles. Each is followed by the tools that use it only to compile single files. */
export const BUNDLERS: [name: string, ...unless: string[]][] = [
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

const ownNotes = new Set<string>();

export function note({ notes, globs }: RunSettings, kind: NoteKind, what = ""): void {
  const line = `${kind} ${what}`;
  if (!globs.length || ownNotes.has(line)) return;
  ownNotes.add(line);
  try {
    // A process that outlives `run` must not make the file anew.
    if (notes && isFile(notes)) appendFileSync(notes, `${line}\n`);
  } catch {
    // At worst, there is a needless warning.
  }
}

export function noteTool(settings: RunSettings, name: string | undefined): void {
  if (name && TOOLS.has(name)) note(settings, "loaded", name);
}

/** Gives the subjects of the notes of one kind. */
export type Noted = (kind: NoteKind) => string[];

/** Reads the notes so far. */
export function readNotes({ notes }: RunSettings): Noted {
  const lines = [...ownNotes, ...((notes && readIfThere(notes)?.split("\n")) || [])];
  return (kind) =>
    lines.filter((line) => line.startsWith(`${kind} `)).map((line) => line.slice(kind.length + 1));
}
