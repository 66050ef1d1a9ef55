// Folds a sequence of calls, of chains, or of a loop's turns. The first few that went each way are shown,
// and so is the last of a run. The others become a count. It decides as the items come, since a pipe has no end.
import type { FunctionPlace } from "../../places.js";

/** A loop that calls up to this many functions in turn shows its last call of each. */
const LONGEST_CYCLE = 4;
/** How many items wait to learn whether they are among the last of their run. */
const MOST_HELD = 3 * LONGEST_CYCLE;
const MOST_WAYS = 10_000;

/** The items of one function that a count stands for. */
export interface Fold {
  site: FunctionPlace | undefined;
  count: number;
  /** In microseconds. */
  duration: number;
}

export interface Foldable extends Omit<Fold, "count"> {
  way: number;
}

export interface FoldingRules<Item> {
  /** How many items of each way are shown. */
  firstFew: number;
  /** The fewest items of a function that are worth a count. */
  fewest: number;
  /** `"whole"` shows the item with all that is below it, and `"row"` gives it at least a row. */
  needs(item: Item): "whole" | "row" | undefined;
  /** Makes the test for the items of one way, which says whether the data of an item stands out from theirs. */
  newOutlierTest(): (item: Item) => boolean;
}

export interface FoldingOutput<Item> {
  /** `isRepeat` says that what is below the item may be left out, as it went the way of an earlier one. */
  show(item: Item, isRepeat: boolean): void;
  count(fold: Fold): void;
  /** Is given each item that goes into a count. */
  drop?(item: Item): void;
}

interface Way<Item> {
  count: number;
  /** Made for the second item, since most ways have only one. */
  isOutlier?: (item: Item) => boolean;
}

export class Folder<Item extends Foldable> {
  private readonly ways = new Map<number, Way<Item>>();
  private readonly folds = new Map<Fold["site"], Fold>();
  private held: Item[] = [];
  /** Whether `held` is one item that must have a row. */
  private holdsRow = false;

  constructor(
    private readonly rules: FoldingRules<Item>,
    private readonly output: FoldingOutput<Item>,
  ) {}

  add(item: Item): void {
    const need = this.needOf(item);
    if (need === "whole") {
      this.endRun();
      return this.output.show(item, false);
    }
    if (need === "row" || this.holdsRow) this.release([]);
    this.holdsRow = need === "row";
    if (this.held.push(item) > MOST_HELD) this.fold(this.held.shift() as Item);
  }

  /** Puts out all that is held, with the last call of each function whole. */
  endRun(): void {
    const last: Item[] = [];
    for (let item; (item = this.held.at(-1)) && last.length < LONGEST_CYCLE; this.held.pop()) {
      const { site } = item;
      if (last.some((other) => other.site === site)) break;
      last.unshift(item);
    }
    this.release(last);
  }

  /** Ends the run, and lets the next items be shown as if they were the first. */
  restart(): void {
    this.endRun();
    this.ways.clear();
  }

  private needOf(item: Item): "whole" | "row" | undefined {
    const { firstFew, needs, newOutlierTest } = this.rules;
    const need = needs(item);
    if (need === "whole") return need;
    if (this.ways.size > MOST_WAYS) this.ways.clear();
    const way = this.ways.get(item.way) ?? { count: 0 };
    this.ways.set(item.way, way);
    if (++way.count === 1 || (way.isOutlier ??= newOutlierTest())(item)) return "whole";
    return way.count <= firstFew ? "row" : need;
  }

  private release(last: Item[]): void {
    const { held, folds, output } = this;
    const functions = new Set(held.map(({ site }) => site)).size;
    const isWorthIt = folds.size > 0 || held.length >= this.rules.fewest * functions;
    for (const item of held) {
      if (isWorthIt) this.fold(item);
      else output.show(item, true);
    }
    for (const fold of folds.values()) output.count(fold);
    for (const item of last) output.show(item, false);
    folds.clear();
    this.held = [];
    this.holdsRow = false;
  }

  private fold(item: Item): void {
    const { site, duration } = item;
    const fold = this.folds.get(site) ?? { site, count: 0, duration: 0 };
    fold.count++;
    fold.duration += duration;
    this.folds.set(site, fold);
    this.output.drop?.(item);
  }
}
