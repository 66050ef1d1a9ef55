import type { types as t } from "@babel/core";
import type { FunctionPath } from "../../../compiler/analysis/functions.js";
import type { Position } from "../../../compiler/analysis/positions.js";

/** A function as its author wrote it. */
export interface OriginalFunction {
  name: string;
  place: Position & { source: string };
  node: t.Function;
  /** The path of `node` in the source. A guess has none. */
  path?: FunctionPath;
  /** False if a macro traces the function already, or if it runs outside its module: see `isElsewhere`. */
  isWanted: boolean;
  /** Whether `run --this` has a `this` to report. */
  hasReceiver: boolean;
  /** The source's text is lost, and `node` is the compiled function under the map's names. */
  isGuess: boolean;
}
