// Gathers each chain until its last call has ended, and hands on those that are chosen.
import type { LogEvent } from "../input/event.js";
import type { LogLine } from "../input/log.js";
import { type LoggedCall, Pairing, type CallListener, type Thread } from "../input/pairing.js";
import type { Store, Stored } from "../input/store.js";
import type { FunctionPlace, Places } from "../places.js";
import { type Membership, Tests } from "./tests.js";

/** How many whole chains may wait for one that began before them. */
const MOST_WAITING = 10_000;

/** Which chains to show. A chain must meet every condition that is given. */
export interface ChainFilter {
  failed: boolean;
  /** In microseconds. */
  slowerThan: number | undefined;
  /** Tests the name of a call that a chain is to start at. */
  under: ((name: string) => boolean) | undefined;
  root: number | undefined;
  /** Text that the title of a chain's test must have. */
  test: string | undefined;
  /** Tests the name of a call that is to be left out. Its children take its place. */
  hides: ((name: string) => boolean) | undefined;
  grep: ((line: LogLine) => boolean) | undefined;
}

/** The bits of `TreeNode.marks`. Each is set on a call and on all of its ancestors. */
export const FAILED = 1;
export const SLOW = 2;
export const MATCHED = 4;

/** A call, whose `entry` or `exit` may be missing from the log. Any other event is a node with only an `entry`. */
export interface TreeNode {
  /** 0 for an event that is no call. */
  id: number;
  parent: TreeNode | undefined;
  children: TreeNode[] | undefined;
  entry: Stored | undefined;
  exit: Stored | undefined;
  /** The same object for all calls of one function. */
  site: FunctionPlace | undefined;
  /** In microseconds. */
  duration: number;
  marks: number;
}

export interface Chain {
  top: TreeNode;
  /** 0 for an event outside any call. */
  root: number;
  thread: Thread;
  /** The title of the test that it belongs to. */
  test: string | undefined;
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
  readonly tests = new Tests();
  chosen = 0;

  private readonly wanted: number;
  private started = 0;
  private openChains = 0;
  private waiting: Chain[] = [];

  constructor(
    private readonly choice: ChainFilter,
    private readonly store: Store,
    private readonly places: Places,
    private readonly take: (chain: Chain) => void,
  ) {
    const { failed, slowerThan, grep } = choice;
    this.wanted =
      (failed ? FAILED : 0) | (slowerThan === undefined ? 0 : SLOW) | (grep ? MATCHED : 0);
  }

  open(
    { id, root, thread, start }: Pick<LoggedCall<TreePosition>, "id" | "root" | "thread" | "start">,
    above: LoggedCall<TreePosition> | undefined,
    entry: LogLine | undefined,
  ): TreePosition {
    const event = entry?.event;
    const test = this.tests.of(event, thread, above?.data);
    const parent = above?.data.node;
    if (event && event.kind !== "value" && this.choice.hides?.(event.name)) {
      if (above?.data.chain) above.data.chain.openCalls++;
      return { ...above?.data, test, isHidden: true };
    }
    if (!parent && !this.startsChain(root, test, event)) return { test };
    const node: TreeNode = {
      id,
      parent,
      children: undefined,
      entry: undefined,
      exit: undefined,
      site: undefined,
      duration: 0,
      marks: 0,
    };
    const chain = above?.data.chain ?? {
      top: node,
      root,
      thread,
      test: test?.title,
      length: 0,
      start,
      order: this.started++,
      openCalls: 0,
    };
    if (parent) addChild(parent, node);
    else this.openChains++;
    chain.openCalls++;
    if (entry) node.entry = this.keep(node, entry);
    return { test, node, chain };
  }

  close(
    { data, start }: Pick<LoggedCall<TreePosition>, "data" | "start">,
    exit: LogLine | undefined,
  ): void {
    const { node, chain, isHidden } = data;
    if (!node || !chain) return;
    if (exit && !isHidden) {
      const { kind, duration } = exit.event;
      // Starts are known only to a millisecond, so one is used only for a call that outlives the top.
      const outlives = chain.top.exit !== undefined;
      chain.length = Math.max(chain.length, duration + (outlives ? start - chain.start : 0));
      node.exit = this.keep(node, exit);
      node.duration = duration;
      if (kind === "throw") mark(node, FAILED);
      if (duration > (this.choice.slowerThan ?? Infinity)) mark(node, SLOW);
    }
    if (--chain.openCalls) return;

    if ((chain.top.marks & this.wanted) === this.wanted) this.waiting.push(chain);
    else this.discard(chain);
    if (--this.openChains === 0 || this.waiting.length >= MOST_WAITING) this.release();
  }

  /** A `parameters` or `value` event is kept as a call that ends at once. */
  mark(line: LogLine, parent: LoggedCall<TreePosition> | undefined, thread: Thread): void {
    const call = { id: 0, root: parent?.root ?? 0, thread, start: thread.clock };
    this.close({ data: this.open(call, parent, line), start: call.start }, undefined);
  }

  /** Hands on the chains that are whole, in the order in which they began. */
  release(): void {
    for (const chain of this.waiting.sort((a, b) => a.order - b.order)) {
      this.take(chain);
      this.discard(chain);
      this.chosen++;
    }
    this.waiting = [];
  }

  private startsChain(
    root: number,
    test: Membership | undefined,
    entry: LogEvent | undefined,
  ): boolean {
    const { root: wanted = root, test: text, under } = this.choice;
    if (text !== undefined && !test?.title.includes(text)) return false;
    return wanted === root && (!under || (!!entry && entry.kind !== "value" && under(entry.name)));
  }

  private keep(node: TreeNode, line: LogLine): Stored {
    node.site ??= this.places.of(line.event);
    if (this.choice.grep?.(line)) mark(node, MATCHED);
    return this.store.add(line.event, line.text);
  }

  private discard({ top }: Chain): void {
    forEachBelow(top, (node) => {
      this.store.release(node.entry);
      this.store.release(node.exit);
    });
  }
}

/** In V8, `push` reserves room for 16 more elements. Most calls have few children, and `concat` reserves none. */
function addChild(parent: TreeNode, child: TreeNode): void {
  const { children = [] } = parent;
  if (children.length < 4) parent.children = children.concat(child);
  else children.push(child);
}

function mark(node: TreeNode | undefined, bit: number): void {
  for (; node && !(node.marks & bit); node = node.parent) node.marks |= bit;
}

/** Visits `top` and its descendants, in no order. It does not recurse, since a chain can be deeper than our stack. */
export function forEachBelow(top: TreeNode, visit: (node: TreeNode) => void): void {
  const lists = [[top]];
  for (let list; (list = lists.pop());) {
    for (const node of list) {
      visit(node);
      if (node.children) lists.push(node.children);
    }
  }
}
