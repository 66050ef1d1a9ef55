// Chains as text: a heading, then a row for each call.
//
//   #1  2026-01-01T12:00:00.000Z
//       40.000 ms ██████████ load(id=7) = "Ann"  src/a.ts:3:3
//       20.000 ms █████        query(7) = "Ann"  src/a.ts:4:10
import { escape } from "../../../runtime/internal.js";
import { type Chain, forEachBelow, MATCHED, type TreeNode } from "./chains.js";
import type { FunctionPlace } from "../places.js";
import { count, counted } from "../figures.js";
import { addToFold, FIRST_FEW, type Fold, fold, isFold, mayFold } from "./folding.js";
import { Rows, type RowOptions } from "./rows.js";
import type { Store } from "../input/store.js";
import type { Terminal } from "../terminal.js";

export interface TreeOptions extends RowOptions {
  depth: number;
}

export class TreePrinter {
  private readonly rows: Rows;
  private lastRoot: number | undefined;
  private lastTest: string | undefined;
  /** The latest run of chains whose tops are calls of one function. `folded` totals those that are not shown. */
  private run: { site: FunctionPlace | undefined; length: number } = { site: undefined, length: 0 };
  private readonly folded = new Map<FunctionPlace, Fold>();

  constructor(
    private readonly terminal: Terminal,
    private readonly store: Store,
    private readonly options: TreeOptions,
  ) {
    this.rows = new Rows(terminal, store, options);
  }

  print(chain: Chain): void {
    const { top, root } = chain;
    if (top.site !== this.run.site || chain.test !== this.lastTest) this.endRun(top.site);
    this.lastTest = chain.test;
    const isRepeat = this.options.isShort && this.run.length++ > 0 && mayFold(top);
    if (isRepeat && this.run.length > FIRST_FEW) return addToFold(this.folded, top);
    this.printFolded();

    // Events outside any call stay together.
    if (this.lastRoot !== undefined && (root || this.lastRoot)) this.terminal.print("\n");
    if (root) this.terminal.print(`${this.heading(chain)}\n`);
    this.lastRoot = root;
    this.rows.startChain(chain.length);
    this.printTree(top, isRepeat);
  }

  /** Prints what is folded, and starts a new run. Also called when a pipe pauses, so that the next chain shows. */
  endRun(next?: FunctionPlace): void {
    this.printFolded();
    this.run = { site: next, length: 0 };
  }

  private printFolded(): void {
    for (const folded of this.folded.values()) {
      if (this.lastRoot) this.terminal.print("\n");
      this.rows.startChain(0);
      this.rows.fold(folded, 0);
    }
    this.folded.clear();
  }

  /** It does not recurse, since a chain can be deeper than our stack. */
  private printTree(top: TreeNode, isRepeat: boolean): void {
    const levels: { items: (TreeNode | Fold)[]; next: number; isFolded: boolean }[] = [
      { items: [top], next: 0, isFolded: false },
    ];
    for (let siblings; (siblings = levels.at(-1));) {
      const level = levels.length - 1;
      const before = siblings.items[siblings.next - 1];
      const item = siblings.items[siblings.next++];
      if (!item) {
        levels.pop();
      } else if (isFold(item)) {
        this.rows.fold(item, level);
      } else {
        // On a terminal, only the first call of a run shows what is below it.
        const follows = level ? siblings.isFolded && before?.site === item.site : isRepeat;
        const isBrief = follows && this.terminal.isInteractive && mayFold(item);
        this.rows.call(item, level, isBrief ? this.linesBelow(item) : 0);
        if (!item.children || isBrief) continue;
        if (level >= this.options.depth) {
          const hidden = this.linesBelow(item);
          if (hidden) this.rows.remark(`… ${counted(hidden, "more line")}`, level + 1);
          continue;
        }
        const children = item.children.filter((child) => this.isShown(child));
        const items = this.options.isShort ? fold(children) : children;
        levels.push({ items, next: 0, isFolded: items.length < children.length });
      }
    }
  }

  private isShown({ marks }: TreeNode): boolean {
    return !this.options.grep || !!(marks & MATCHED);
  }

  private linesBelow(top: TreeNode): number {
    let lines = -1;
    forEachBelow(top, (node) => (lines += Number(this.isShown(node))));
    return lines;
  }

  private heading({ top, root, test, thread: { source, hostname, pid, thread } }: Chain): string {
    const { bold, dim, yellow } = this.terminal.styles;
    const time = this.store.get(top.entry ?? top.exit)?.time;
    const facts = [
      time !== undefined && new Date(time / 1000).toISOString(),
      escape(source),
      hostname && escape(hostname),
      pid !== undefined && `pid ${pid}`,
      thread && `thread ${thread}`,
    ];
    const repeat = this.options.isShort && !this.options.grep && mostRepeated(top);
    const lead = repeat && bold(yellow(`${count(repeat.count)}× ${escape(repeat.site.name)}`));
    return [
      bold(`#${root}`),
      test !== undefined && `test: ${bold(escape(test))}`,
      lead,
      dim(facts.filter(Boolean).join("  ")),
    ]
      .filter(Boolean)
      .join("  ");
  }
}

/** Of the functions whose calls are folded in a chain, the one that takes the most time. */
function mostRepeated(top: TreeNode): Fold | undefined {
  const totals = new Map<FunctionPlace, Fold>();
  const folded = new Set<FunctionPlace>();
  forEachBelow(top, (node) => {
    addToFold(totals, node);
    for (const item of node.children ? fold(node.children) : []) {
      if (isFold(item)) folded.add(item.site);
    }
  });
  return [...totals.values()]
    .filter(({ site }) => folded.has(site))
    .sort((a, b) => b.duration - a.duration)[0];
}
