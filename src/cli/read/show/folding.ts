// `--short`: a run of calls of one function becomes its first few and a count. So does a loop that
// calls a few functions in turn.
import type { FunctionPlace } from "../places.js";
import type { TreeNode } from "./chains.js";

/** How many calls of a run are shown. */
export const FIRST_FEW = 3;
/** A row such as `… 1 more` would be no shorter than the call. */
const FEWEST_FOLDED = 2;
const LONGEST_CYCLE = 4;

/** The calls of one function that a count stands for. */
export interface Fold {
  site: FunctionPlace;
  count: number;
  /** In microseconds. */
  duration: number;
}

export const isFold = (item: TreeNode | Fold): item is Fold => "count" in item;

/** A call is never folded if it has `marks`, as one that threw or matched does, or if it has no exit. */
export const mayFold = (node: TreeNode): boolean =>
  !node.marks && (!node.id || node.exit !== undefined);

export function addToFold(folds: Map<FunctionPlace, Fold>, { site, duration }: TreeNode): void {
  if (!site) return;
  const fold = folds.get(site) ?? { site, count: 0, duration: 0 };
  fold.count++;
  fold.duration += duration;
  folds.set(site, fold);
}

export function fold(siblings: TreeNode[]): (TreeNode | Fold)[] {
  const items: (TreeNode | Fold)[] = [];
  const folds = new Map<FunctionPlace, Fold>();
  function flush(): void {
    items.push(...folds.values());
    folds.clear();
  }
  for (let start = 0; start < siblings.length;) {
    const { shown, end } = runAt(siblings, start);
    for (let index = start; index < end; index++) {
      const node = siblings[index] as TreeNode;
      if (index >= start + shown && mayFold(node)) {
        addToFold(folds, node);
      } else {
        flush();
        items.push(node);
      }
    }
    flush();
    start = end;
  }
  return items;
}

/** The longest run of repeats from `start`: where it ends, and how many calls to show. At least that one call. */
function runAt(siblings: TreeNode[], start: number): { shown: number; end: number } {
  let run = { shown: 1, end: start + 1 };
  for (let cycle = 1; cycle <= LONGEST_CYCLE; cycle++) {
    let end = start + cycle;
    while (siblings[end]?.site && siblings[end]?.site === siblings[end - cycle]?.site) end++;
    const shown = cycle * Math.ceil(FIRST_FEW / cycle);
    if (end - start >= shown + FEWEST_FOLDED * cycle && end > run.end) run = { shown, end };
  }
  return run;
}
