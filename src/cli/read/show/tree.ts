// Chains as text: a heading, then a row for each call.
//
//   #1  2026-01-01T12:00:00.000Z
//       40.000 ms ██████████ load(id=7) = "Ann"  src/a.ts:3:3
//       20.000 ms █████        query(7) = "Ann"  src/a.ts:4:10
import type { Chain } from "./chains.js";
import { headingOf } from "./heading.js";
import { RowContent } from "./rows/content.js";
import { RowLayout } from "./rows/layout.js";
import { outlineFailures, passesDownTo } from "./short/failures.js";
import { type Foldable, Folder, type FoldingRules } from "./short/folding.js";
import { callRules, foldChildren, type Item, whole } from "./short/outline.js";
import { completeWays } from "./short/ways.js";
import { forEachBelow, MATCHED, type TreeNode } from "./tree-node.js";
import type { View } from "./view.js";

type FoldableChain = Foldable & { chain: Chain };

export class TreePrinter {
  private readonly content: RowContent;
  private readonly layout: RowLayout;
  private readonly rules: FoldingRules<TreeNode>;
  private readonly chains: Folder<FoldableChain>;
  /** The chain that was printed last. */
  private last: Pick<Chain, "root" | "thread"> | undefined;
  private lastTest: string | undefined;

  /** `discard` is given each chain that has been printed or counted. */
  constructor(
    private readonly view: View,
    private readonly discard: (chain: Chain) => void,
  ) {
    this.content = new RowContent(view);
    this.layout = new RowLayout(view);
    const rules = (this.rules = callRules(view.store));
    this.chains = new Folder<FoldableChain>(
      {
        ...rules,
        needs: ({ chain }) => rules.needs(chain.top),
        facets: rules.facets.map(
          (facet) =>
            ({ chain }) =>
              facet(chain.top),
        ),
      },
      {
        show: ({ chain }, isRepeat) => this.print(chain, isRepeat),
        count: (fold) => {
          this.layout.startChain(0);
          this.layout.print(this.content.of({ kind: "repeats", fold }), 0);
        },
        drop: ({ chain }) => discard(chain),
      },
    );
  }

  take(chain: Chain): void {
    if (!this.view.isShort) return this.print(chain, false);
    if (chain.test?.title !== this.lastTest) this.endRun();
    this.lastTest = chain.test?.title;
    completeWays(chain.top);
    const { site, way, duration } = chain.top;
    this.chains.add({ site, way, duration, chain });
  }

  /** Prints the chains that wait to be folded. Also called when a pipe pauses, so that the next chain shows. */
  endRun(): void {
    this.chains.restart();
  }

  finish(): void {
    const { terminal, omissions, isShort, hasTimes } = this.view;
    this.endRun();
    if (!hasTimes && this.last) omissions.add("times");
    if (isShort && omissions.line) terminal.print(`\n${terminal.styles.dim(omissions.line)}\n`);
  }

  private print(chain: Chain, isRepeat: boolean): void {
    const { top, root, thread } = chain;
    const { terminal, isShort } = this.view;
    const isSameThread = isShort && thread === this.last?.thread;
    const isSameRoot = isSameThread && root === this.last?.root;
    const hasHeading = !isSameRoot && !(isSameThread && isRepeat);
    // Events outside any call stay together.
    if (hasHeading && this.last && (root || this.last.root)) terminal.print("\n");
    if (hasHeading && root) terminal.print(`${headingOf(chain, this.view)}\n`);
    if (hasHeading) this.last = { root, thread };

    this.layout.startChain(chain.length);
    this.content.startChain(hasHeading || isSameRoot ? 0 : root);
    this.printTree({ kind: "node", node: top, isBrief: isRepeat });
    this.discard(chain);
  }

  /** It does not recurse, since a chain can be deeper than our stack. */
  private printTree(top: Item): void {
    const { content, layout } = this;
    const { depth, showsOnlyFailures } = this.view;
    const levels: Iterator<Item, undefined>[] = [[top].values()];
    for (let siblings; (siblings = levels.at(-1));) {
      const level = levels.length - 1;
      const item = siblings.next().value;
      if (!item) {
        levels.pop();
      } else if (item.kind !== "node") {
        layout.print(content.of(item), level);
      } else {
        const { node, isBrief } = item;
        // On the way down to a throw, a count beside each call would double the rows.
        const next =
          showsOnlyFailures && !isBrief && level < depth ? passesDownTo(node) : undefined;
        const beside = next ? node.children?.filter((child) => child !== next) : undefined;
        const hidden = isBrief ? node.children : beside;
        layout.print(content.node(node, this.linesOf(hidden)), level);
        if (isBrief || !node.children) continue;
        if (level < depth) {
          levels.push(next ? [whole(next)].values() : this.itemsBelow(node, node.children));
        } else if (node.children.some((child) => this.isShown(child))) {
          layout.print(content.tooDeep(this.linesOf(node.children)), level + 1);
        }
      }
    }
  }

  private *itemsBelow(parent: TreeNode, all: TreeNode[]): Generator<Item, undefined> {
    const { isShort, showsOnlyMatches, showsOnlyFailures } = this.view;
    const children = showsOnlyMatches ? all.filter((child) => this.isShown(child)) : all;
    if (showsOnlyFailures) yield* outlineFailures(parent, children);
    else if (isShort) yield* foldChildren(children, this.rules);
    else for (const child of children) yield whole(child);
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
