// What the files that print a tree are given.
import type { Store } from "../input/store.js";
import type { Places } from "../places.js";
import type { Terminal } from "../terminal.js";
import type { Grep } from "./grep.js";
import type { Omissions } from "./short/omissions.js";
import type { TreeNode } from "./tree-node.js";

export interface View {
  terminal: Terminal;
  store: Store;
  places: Places;
  omissions: Omissions;
  /** For a call that stands out from its repeats: the texts that show how, which a cut must keep in view. */
  differences: WeakMap<TreeNode, string[]>;
  /** The short view is for people, and may leave things out. Scripts read the other, whose rows keep their form. */
  isShort: boolean;
  /** How many levels below a chain's top are shown. */
  depth: number;
  grep: Grep | undefined;
  /** Only the calls with the mark `MATCHED` are shown. */
  showsOnlyMatches: boolean;
  /** Only the way to each throw is shown: see short/failures.ts. */
  showsOnlyFailures: boolean;
  /** Whether a row starts with a duration and a bar. */
  hasTimes: boolean;
}
