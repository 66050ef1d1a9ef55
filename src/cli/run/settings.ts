import { join } from "node:path";

/** One `--trace`. */
export interface Glob {
  text: string;
  isExclusion: boolean;
  /** The real path of the part before the first wildcard. */
  base: string;
  /** A regular expression for the rest. Without one, the glob names `base` itself. */
  rest: string | undefined;
}

/** The options of `run` that choose what is recorded. */
export interface Recording {
  under?: string | undefined;
  depth?: number | undefined;
  hasValues?: boolean;
  hasThis?: boolean;
  steps?: string[];
  redacts?: boolean;
  maxSize?: { bytes: number; text: string } | undefined;
}

/** What every process and thread of one run is told. */
export interface RunSettings extends Recording {
  /** The process of `run` itself. */
  pid: number;
  /** The working directory of `run`. The files that lines name are relative to it. */
  root: string;
  /** A PROGRAM has its TypeScript compiled and its imports resolved. A COMMAND does both itself. */
  isProgram: boolean;
  globs: Glob[];
  out?: string | undefined;
  /** If `out` is a stream: the file that other processes and threads write in its place. See output/relay.ts. */
  spool?: string | undefined;
  cache?: string | undefined;
  /** The file in which processes and threads note what they load: see output/notes.ts. */
  notes?: string | undefined;
  /** Whether the standard error of `run` is a terminal. */
  hasTerminal: boolean;
}

export const PACKAGE_FOLDER = join(__dirname, "../../../..");

/** The global variable from which traced code reads the runtime's helpers, so that it needs no import. */
export const RUNTIME_GLOBAL = "__traceMacro";

export { warn } from "../../sinks/file/system.js";
