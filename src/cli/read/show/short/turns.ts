// Splits a call's children into the turns of its loops. A turn begins where the steps jump back in the source.
import type { Place } from "../../places.js";
import { NOTABLE, type TreeNode, VALUE } from "../tree-node.js";
import type { View } from "../view.js";
import type { Foldable, FoldingRules } from "./folding.js";
import { Outliers } from "./outliers.js";
import { wayOfAll } from "./ways.js";

/** The first turn also has what came before its loop, and the last has what came after it. */
export interface Turn extends Foldable {
  nodes: TreeNode[];
}

export const turnRules = (view: View): FoldingRules<Turn> => ({
  firstFew: 2,
  fewest: 3,
  needs: ({ nodes }) => (nodes.some(({ marks }) => marks & NOTABLE) ? "whole" : undefined),
  newOutlierTest() {
    const outliers = new Outliers(view);
    return ({ nodes, duration }) => outliers.standsOut(nodes, duration);
  },
});

const turnOf = (nodes: TreeNode[]): Turn => ({
  nodes,
  site: undefined,
  way: wayOfAll(nodes),
  duration: nodes.reduce((sum, { duration }) => sum + duration, 0),
});

export function* turnsOf(children: TreeNode[]): Generator<Turn> {
  let start = 0;
  let last: { place: Place; index: number } | undefined;
  for (const [index, { marks, site: place }] of children.entries()) {
    if (!(marks & VALUE) || !place) continue;
    const advance = last ? place.line - last.place.line || place.column - last.place.column : 1;
    // The test of a `for` runs after its update, and is written before it.
    const isTest = advance < 0 && last?.index === start && place.line === last.place.line;
    if (advance <= 0 && !isTest) {
      yield turnOf(children.slice(start, index));
      start = index;
    }
    last = { place, index };
  }
  yield turnOf(start ? children.slice(start) : children);
}
