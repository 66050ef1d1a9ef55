// Gathers each chain until its last call has ended, and hands on those that are chosen.
import type { LogEvent } from "../input/event.js";
import type { LogLine } from "../input/log.js";
import { type LoggedCall, Pairing, type CallListener, type Thread } from "../input/pairing.js";
import type { Store, Stored } from "../input/store.js";
import type { Places } from "../places.js";
import { ownWay } from "./short/ways.js";
import { type Membership, Tests } from "./tests.js";
import { EXACT, type TitleSearch } from "./title-search.js";
import {
  FAILED,
  forEachBelow,
  mark,
  MATCHED,
  NAMED,
  newNode,
  SLOW,
  THREW,
  type TreeNode,
  UNFINISHED,
  VALUE,
} from "./tree-node.js";

/** How many whole chains may wait for one that began before them. */
const MOST_WAITING = 10_000;
/** The short view reads this many calls before it prints any, so that it knows which files share a name. */
const READ_AHEAD = 10_000;

type FunctionTest = (name: string, file: string) => boolean;

/** Which chains to show. A chain must meet every condition that is given. */
export interface ChainFilter {
  failed: boolean;
  /** In microseconds. */
  slowerThan: number | undefined;
  /** Tests the name of a call that a chain is to start at. */
  under: FunctionTest | undefined;
  root: number | undefined;
  titles: TitleSearch;
  /** Tests the name of a call that is to be left out. Its children take its place. */
  hides: FunctionTest | undefined;
  /** Tests a call for `--grep` and `--callers`. */
  matches: ((line: LogLine) => boolean) | undefined;
}

export interface ChainOptions {
  filter: ChainFilter;
  isShort: boolean;
  store: Store;
  places: Places;
  /** Is given each chosen chain, and must `discard` it when it has no more use for it. */
  take(chain: Chain): void;
}

export interface Chain {
  top: TreeNode;
  /** 0 for an event outside any call. */
  root: number;
  thread: Thread;
  /** The test that it belongs to. */
  test: Membership | undefined;
  /** From the top's start to the end of the last call, in microseconds. */
  length: number;
  start: number;
  order: number;
  openCalls: number;
}

/** Where an open call is. One that is outside every chosen chain has only its `test`. */
interface TreePosition {
  test: Membership | undefined;
  chain?: Chain;
  /** The node that the call's children go under: its own or, if `isHidden`, its nearest ancestor's. */
  node?: TreeNode;
  isHidden?: boolean;
}

export class Chains implements CallListener<TreePosition> {
  readonly pairing = new Pairing(this);
  readonly tests: Tests;
  chosen = 0;

  private readonly filter: ChainFilter;
  private readonly wanted: number;
  private nodes = 0;
  private openChains = 0;
  private waiting: Chain[] = [];

  constructor(private readonly options: ChainOptions) {
    const { failed, slowerThan, matches, titles } = (this.filter = options.filter);
    this.tests = new Tests(titles);
    this.wanted =
      (failed ? FAILED : 0) | (slowerThan === undefined ? 0 : SLOW) | (matches ? MATCHED : 0);
  }

  open(
    { id, root, thread, start }: Pick<LoggedCall<TreePosition>, "id" | "root" | "thread" | "start">,
    above: LoggedCall<TreePosition> | undefined,
    entry: LogLine | undefined,
  ): TreePosition {
    const event = entry?.event;
    const test = this.tests.of(event, thread, above?.data);
    const parent = above?.data.node;
    if (event && event.kind !== "value" && this.filter.hides?.(event.name, event.file)) {
      if (above?.data.chain) above.data.chain.openCalls++;
      return { ...above?.data, test, isHidden: true };
    }
    if (!parent && !this.startsChain(root, test, event)) return { test };
    const node = newNode(parent);
    const chain = above?.data.chain ?? {
      top: node,
      root,
      thread,
      test,
      length: 0,
      start,
      order: this.nodes,
      openCalls: 0,
    };
    this.nodes++;
    if (!parent) this.openChains++;
    chain.openCalls++;
    if (entry) node.entry = this.keep(node, entry);
    else node.id = id;
    if (event?.kind === "value") node.marks |= VALUE;
    else if (event && this.filter.under?.(event.name, event.file)) mark(node, NAMED);
    return { test, node, chain };
  }

  close(
    { id, data, start }: Pick<LoggedCall<TreePosition>, "id" | "data" | "start">,
    exit: LogLine | undefined,
  ): void {
    const { node, chain, isHidden } = data;
    this.tests.close(data.test, id, exit?.event);
    if (!node || !chain) return;
    if (exit && !isHidden) {
      const { kind, duration } = exit.event;
      // Starts are known only to a millisecond, so one is used only for a call that outlives the top.
      const outlives = chain.top.exit !== undefined;
      chain.length = Math.max(chain.length, duration + (outlives ? start - chain.start : 0));
      node.exit = this.keep(node, exit);
      node.duration = duration;
      if (kind === "throw") {
        node.marks |= THREW;
        mark(node, FAILED);
      }
      if (duration > (this.filter.slowerThan ?? Infinity)) mark(node, SLOW);
    }
    if (id && !exit && !isHidden) mark(node, UNFINISHED);
    if (--chain.openCalls) return;

    if ((chain.top.marks & this.wanted) === this.wanted) this.waiting.push(chain);
    else this.discard(chain);
    this.openChains--;
    if (this.waiting.length >= MOST_WAITING) this.release();
    else if (!this.options.isShort || this.nodes >= READ_AHEAD) this.releaseIfSettled();
  }

  /** A `parameters` or `value` event is kept as a call that ends at once. */
  mark(line: LogLine, parent: LoggedCall<TreePosition> | undefined, thread: Thread): void {
    const call = { id: 0, root: parent?.root ?? 0, thread, start: thread.clock };
    this.close({ id: 0, data: this.open(call, parent, line), start: call.start }, undefined);
  }

  /** Releases, unless an earlier chain is still open, or a later test's title may yet match `--test` better. */
  releaseIfSettled(): void {
    if (!this.openChains && this.filter.titles.best === EXACT) this.release();
  }

  /** Hands on the chains that are whole, in the order in which they began. */
  release(): void {
    for (const chain of this.waiting.sort((a, b) => a.order - b.order)) {
      if (chain.test && chain.test.closeness < this.filter.titles.best) {
        this.discard(chain);
      } else {
        this.options.take(chain);
        this.chosen++;
      }
    }
    this.waiting = [];
  }

  /** Frees the lines of a chain. */
  discard({ top }: Chain): void {
    const { store } = this.options;
    forEachBelow(top, (node) => {
      store.release(node.entry);
      store.release(node.exit);
    });
  }

  private startsChain(
    root: number,
    test: Membership | undefined,
    entry: LogEvent | undefined,
  ): boolean {
    const { root: wanted = root, titles, under } = this.filter;
    if (wanted !== root || (titles.text !== undefined && !test?.closeness)) return false;
    return !under || (!!entry && entry.kind !== "value" && under(entry.name, entry.file));
  }

  private keep(node: TreeNode, line: LogLine): Stored {
    const { places, store, isShort } = this.options;
    node.site ??= places.of(line.event);
    if (isShort && line.event.kind !== "enter") node.way = ownWay(node.site, line.event);
    if (this.filter.matches?.(line)) mark(node, MATCHED);
    return store.add(line.event, line.text);
  }
}
