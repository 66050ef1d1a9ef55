import fs from "node:fs";
import { join } from "node:path";

const { writeSync } = fs;

/** One `--trace`. */
export interface Glob {
  text: string;
  isExclusion: boolean;
  /** The real path of the part before the first wildcard. */
  base: string;
  /** A regular expression for the rest. Without one, all that is at or below `base` matches. */
  rest?: string;
}

/** What every process and thread of one run is told. */
export interface Settings {
  /** The first process. */
  pid: number;
  /** Where the run began. Lines name files from here. */
  root: string;
  globs: Glob[];
  out?: string | undefined;
  cache?: string | undefined;
  /** The file in which other threads and processes note the globs that have matched. */
  matches?: string | undefined;
}

/** The variable, and the key of a worker's environment data, that carry the settings. */
export const SETTINGS_KEY = "TRACE_MACRO_RUN";

/** This package's folder. */
export const HOME = join(__dirname, "../../../..");

/** Goes past `process.stderr`, which in Node's thread for hooks may never be flushed. */
export function warn(message: string): void {
  try {
    writeSync(2, `trace.macro: ${message}\n`);
  } catch {
    // Nobody reads it.
  }
}
