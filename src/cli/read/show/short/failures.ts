// `--failed` in the short view: the way to each throw, and the few calls that came just before it.
import { FAILED, NOTABLE, THREW, type TreeNode, UNFINISHED, VALUE } from "../tree-node.js";
import type { Item } from "./outline.js";

/** How many calls are shown at the end of the call that threw, and how many from before that call. */
const FEW_CALLS = 3;
/** As `FEW_CALLS`, at the end of a call that has steps. */
const FEW_STEPS = 10;

const hasFailed = ({ marks }: TreeNode): boolean => !!(marks & FAILED);
const isOnTheWay = ({ marks }: TreeNode): boolean => !!(marks & NOTABLE & ~UNFINISHED);
const isStep = ({ marks }: TreeNode): boolean => !!(marks & VALUE);

/** How many of the siblings before `node` are among the few calls before the first throw below it. */
function fewBefore(node: TreeNode): number {
  let left = FEW_CALLS;
  for (let { children } = node; children && left > 0;) {
    const index = children.findIndex(hasFailed);
    left -= Math.max(index, 0);
    children = children[index]?.children;
  }
  return left;
}

/** The last child of `parent`, if that is the only one to be shown. */
export function passesDownTo({ children = [] }: TreeNode): TreeNode | undefined {
  const last = children.at(-1);
  const isOnly = last && hasFailed(last) && children.find(isOnTheWay) === last;
  return isOnly && fewBefore(last) <= 0 ? last : undefined;
}

export function outlineFailures(parent: TreeNode, children: TreeNode[]): Item[] {
  const items: Item[] = [];
  // What runs after a child has thrown is a `catch` or a `finally`, which may be the cause of the parent's throw.
  let left = parent.marks & THREW ? (children.some(isStep) ? FEW_STEPS : FEW_CALLS) : 0;
  for (let index = children.length, node; (node = children[--index]);) {
    const later = items.at(-1);
    if (isOnTheWay(node)) {
      items.push({ kind: "node", node, isBrief: false });
      left = hasFailed(node) ? fewBefore(node) : 0;
    } else if (left-- > 0) {
      items.push({ kind: "node", node, isBrief: true });
    } else {
      const others =
        later?.kind === "others"
          ? later
          : { kind: "others" as const, calls: 0, steps: 0, duration: 0 };
      others[isStep(node) ? "steps" : "calls"]++;
      others.duration += node.duration;
      if (others !== later) items.push(others);
    }
  }
  return items.reverse();
}
