import { join } from "node:path";

/** One `--trace`. */
export interface Glob {
  text: string;
  isExclusion: boolean;
  /** The real path of the part before the first wildcard. */
  base: string;
  /** A regular expression for the rest. Without one, all that is at or below `base` matches. */
  rest?: string;
}

/** The options that leave things out of a trace, or in. */
export interface Recording {
  under?: string | undefined;
  depth?: number | undefined;
  hasValues?: boolean;
  redacts?: boolean;
  maxSize?: { bytes: number; text: string } | undefined;
}

/** What every process and thread of one run is told. */
export interface RunSettings extends Recording {
  /** The process of `run` itself. */
  pid: number;
  /** Where the run began. Lines name files from here. */
  root: string;
  /** A PROGRAM has its TypeScript compiled and its imports resolved. A COMMAND does both itself. */
  isProgram: boolean;
  globs: Glob[];
  out?: string | undefined;
  cache?: string | undefined;
  /** The file in which processes and threads note what they load: see unmatched.ts. */
  notes?: string | undefined;
  /** The lock file for `--max-size`. */
  sizeLock?: string | undefined;
  /** Whether the standard error of `run` is a terminal. */
  hasTerminal: boolean;
}

/** This package's folder. */
export const PACKAGE_FOLDER = join(__dirname, "../../../..");

/** That of `run`. The build joins its modules, so one in a subfolder cannot use its own `__dirname`. */
export const RUN_FOLDER = __dirname;

/** The global variable that traced code reads the runtime's helpers from, whatever loads it. */
export const RUNTIME_GLOBAL = "__traceMacro";

/** It goes past `process.stderr`, which in Node's thread for hooks may never be flushed. */
export { warn } from "../../sinks/file/system.js";
