// Prints the rows of one tree, from the top down.
import { RowContent } from "./rows/content.js";
import { RowLayout } from "./rows/layout.js";
import { outlineFailures, passesDownTo } from "./short/failures.js";
import { foldChildren, type Item, whole } from "./short/outline.js";
import { forEachBelow, MATCHED, type TreeNode } from "./tree-node.js";
import type { View } from "./view.js";

type Items = Iterator<Item, undefined>;

/** Makes no list, since a call may have millions of children. */
function* eachWhole(nodes: TreeNode[]): Items {
  for (const node of nodes) yield whole(node);
}

export class TreePrinter {
  private readonly content: RowContent;
  private readonly layout: RowLayout;

  constructor(private readonly view: View) {
    this.content = new RowContent(view);
    this.layout = new RowLayout(view);
  }

  /**
   * `length` is the time that a full bar stands for. `root` is given for a chain that has no heading.
   * This does not recurse, since a chain can be deeper than our stack.
   */
  print(top: Item, length: number, root?: number): void {
    this.layout.startChain(length);
    this.content.startChain(root);
    const levels: Items[] = [[top].values()];
    for (let siblings; (siblings = levels.at(-1));) {
      const item = siblings.next().value;
      const below = item && this.printItem(item, levels.length - 1);
      if (below) levels.push(below);
      else if (!item) levels.pop();
    }
  }

  /** Returns the items to print below this one, if there are any. */
  private printItem(item: Item, level: number): Items | undefined {
    const { content, layout } = this;
    if (item.kind !== "node") return void layout.print(content.countRow(item), level);
    const { node, isBrief } = item;
    const { children } = node;
    const printRow = (hidden?: TreeNode[]): undefined =>
      void layout.print(content.nodeRow(node, this.linesOf(hidden)), level);
    if (isBrief || !children) return printRow(children);

    if (level >= this.view.depth) {
      printRow();
      const hidden = this.linesOf(children);
      if (hidden) layout.print(content.tooDeepRow(hidden), level + 1);
      return undefined;
    }
    // On the way down to a throw, a row that counts the other calls of each level would double the rows.
    const next = this.view.showsOnlyFailures ? passesDownTo(node) : undefined;
    printRow(next && children.filter((child) => child !== next));
    return next ? [whole(next)].values() : this.itemsBelow(node, children);
  }

  private itemsBelow(parent: TreeNode, all: TreeNode[]): Items {
    const { isShort, showsOnlyMatches, showsOnlyFailures } = this.view;
    const children = showsOnlyMatches ? all.filter((child) => this.isShown(child)) : all;
    if (showsOnlyFailures) return outlineFailures(parent, children).values();
    return isShort ? foldChildren(children, this.view).values() : eachWhole(children);
  }

  private isShown({ marks }: TreeNode): boolean {
    return !this.view.showsOnlyMatches || !!(marks & MATCHED);
  }

  /** Counts `nodes` and their descendants. */
  private linesOf(nodes: TreeNode[] = []): number {
    let lines = 0;
    for (const top of nodes) forEachBelow(top, (node) => (lines += Number(this.isShown(node))));
    return lines;
  }
}
