// What the files of this folder are given, and what they give back.
import type { FoundMap } from "../source-maps.js";

/** How the code will be evaluated. Undefined leaves it to the syntax. */
export type Goal = "module" | "commonjs" | "async function" | undefined;

export interface TraceJob {
  file: string;
  root: string;
  code: string;
  goal: Goal;
  /** `code` is TypeScript, whose types Node will strip after us. */
  hasTypes: boolean;
  /** `run --this` */
  hasThis: boolean;
  /** The patterns of `run --steps`. */
  steps: string[];
  map: FoundMap | undefined;
  /** The files whose functions are to be traced: this one, or those that its map names. */
  selected: string[];
}

/** With no `code`, the file runs as it is. */
export interface TraceResult {
  code?: string;
  warning?: string;
  /** The patterns of `--steps` that have given a function steps. */
  stepped?: string[];
  /** Another tool has compiled the file and left no source map, so its places are not the source's. */
  hasWrongPlaces?: boolean;
}
