// Chains as text: a heading, then a row for each call. The short view folds chains as it folds calls.
//
//   #1  2026-01-01T12:00:00.000Z
//       40.000 ms ██████████ load(id=7) = "Ann"  src/a.ts:3:3
//       20.000 ms █████        query(7) = "Ann"  src/a.ts:4:10
import type { Chain } from "./chains.js";
import { headingOf } from "./heading.js";
import { type Foldable, Folder, type FoldingRules } from "./short/folding.js";
import { callRules } from "./short/outline.js";
import { completeWays } from "./short/ways.js";
import { TreePrinter } from "./tree.js";
import type { View } from "./view.js";

type FoldableChain = Foldable & { chain: Chain };

function chainRules(view: View): FoldingRules<FoldableChain> {
  const rules = callRules(view);
  return {
    ...rules,
    needs: (item) => rules.needs(item.chain.top),
    newOutlierTest() {
      const isOutlier = rules.newOutlierTest();
      return (item) => isOutlier(item.chain.top);
    },
  };
}

export class ChainPrinter {
  private readonly tree: TreePrinter;
  private readonly chains: Folder<FoldableChain>;
  /** The chain whose heading was printed last. */
  private last: Pick<Chain, "root" | "thread"> | undefined;
  private lastTest: string | undefined;

  /** `discard` is given each chain that has been printed or counted. */
  constructor(
    private readonly view: View,
    private readonly discard: (chain: Chain) => void,
  ) {
    this.tree = new TreePrinter(view);
    this.chains = new Folder(chainRules(view), {
      show: ({ chain }, isRepeat) => this.print(chain, isRepeat),
      count: (fold) => this.tree.print({ kind: "repeats", fold }, 0),
      drop: ({ chain }) => discard(chain),
    });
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
    const line = isShort && omissions.line;
    if (line) terminal.print(`\n${terminal.styles.dim(line)}\n`);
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

    const item = { kind: "node", node: top, isBrief: isRepeat } as const;
    this.tree.print(item, chain.length, hasHeading || isSameRoot ? undefined : root);
    this.discard(chain);
  }
}
