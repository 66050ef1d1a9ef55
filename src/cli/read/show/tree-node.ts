// The tree of a chain's calls. A log may have millions of open nodes, so a node has few fields.
import type { Stored } from "../input/store.js";
import type { FunctionPlace } from "../places.js";

/** The bits of `TreeNode.marks`. These are set on a call and on all of its ancestors. */
export const FAILED = 1;
export const SLOW = 2;
/** The call is one that `--grep` and `--callers` ask for. */
export const MATCHED = 4;
/** The call has the name that `--under` asks for. */
export const NAMED = 8;
export const UNFINISHED = 16;
/** A call with any of the bits above is never folded. */
export const NOTABLE = FAILED | SLOW | MATCHED | NAMED | UNFINISHED;

/** These bits are set on the node alone. */
export const THREW = 32;
/** The node is a step, or the event of a `TRACE`. */
export const VALUE = 64;

/** A call, whose `entry` or `exit` may be missing from the log. Any other event is a node with only an `entry`. */
export interface TreeNode {
  parent: TreeNode | undefined;
  children: TreeNode[] | undefined;
  entry: Stored | undefined;
  exit: Stored | undefined;
  /** The same object for all calls of one function. */
  site: FunctionPlace | undefined;
  /** In microseconds. */
  duration: number;
  marks: number;
  /** In the short view, a number that is equal for calls that went the same way: see short/ways.ts. */
  way: number;
  /** Only a call whose entry is not in the log has its id here. */
  id?: number;
}

export function newNode(parent: TreeNode | undefined): TreeNode {
  const node: TreeNode = {
    parent,
    children: undefined,
    entry: undefined,
    exit: undefined,
    site: undefined,
    duration: 0,
    marks: 0,
    way: 0,
  };
  if (parent) addChild(parent, node);
  return node;
}

/** Sets `bit` on `node` and its ancestors. */
export function mark(node: TreeNode | undefined, bit: number): void {
  for (; node && !(node.marks & bit); node = node.parent) node.marks |= bit;
}

/** In V8, `push` reserves room for 16 more elements. Most calls have few children, and `concat` reserves none. */
function addChild(parent: TreeNode, child: TreeNode): void {
  const { children } = parent;
  if (!children) parent.children = [child];
  else if (children.length < 4) parent.children = children.concat([child]);
  else children.push(child);
}

/** Visits `top` and its descendants, each node before its children. It does not recurse, since a chain can be deeper than our stack. */
export function forEachBelow(top: TreeNode, visit: (node: TreeNode) => void): void {
  const lists = [[top]];
  for (let list; (list = lists.pop());) {
    for (const node of list) {
      visit(node);
      if (node.children) lists.push(node.children);
    }
  }
}
