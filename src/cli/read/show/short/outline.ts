// Decides which of a call's children the short view shows, and which it only counts.
import { NAMED, NOTABLE, type TreeNode, VALUE } from "../tree-node.js";
import type { View } from "../view.js";
import { type Fold, Folder, type FoldingRules } from "./folding.js";
import { Outliers } from "./outliers.js";
import { turnRules, turnsOf } from "./turns.js";

/** What one row of a tree stands for. */
export type Item =
  /** With `isBrief`, what is below the node is only counted. */
  | { kind: "node"; node: TreeNode; isBrief: boolean }
  | { kind: "repeats" | "turns"; fold: Fold }
  /** Nodes that are not on the way to a throw. */
  | { kind: "others"; calls: number; steps: number; duration: number };

export const whole = (node: TreeNode): Item => ({ kind: "node", node, isBrief: false });

export function callRules(view: View): FoldingRules<TreeNode> {
  return {
    firstFew: 3,
    fewest: 2,
    needs({ marks, children }) {
      if (!(marks & NOTABLE)) return undefined;
      const isOnlyNamed =
        (marks & NOTABLE) === NAMED && !children?.some((child) => child.marks & NAMED);
      return isOnlyNamed ? "row" : "whole";
    },
    newOutlierTest() {
      const outliers = new Outliers(view);
      return (node) => outliers.standsOut([node], node.duration);
    },
  };
}

/** Folds the turns of loops, where there are steps to tell them by, and then the calls within each turn. */
export function foldChildren(children: TreeNode[], view: View): Item[] {
  if (children.length <= 2) return children.map(whole);
  const items: Item[] = [];
  const calls = new Folder(callRules(view), {
    show: (node, isBrief) => items.push({ kind: "node", node, isBrief }),
    count: (fold) => items.push({ kind: "repeats", fold }),
  });
  const turns = new Folder(turnRules(view), {
    show({ nodes }) {
      for (const node of nodes) {
        if (node.marks & VALUE) {
          calls.endRun();
          items.push(whole(node));
        } else calls.add(node);
      }
      calls.endRun();
    },
    count: (fold) => items.push({ kind: "turns", fold }),
  });
  for (const turn of turnsOf(children)) turns.add(turn);
  turns.endRun();
  return items;
}
