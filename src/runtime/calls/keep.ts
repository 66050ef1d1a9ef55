// The option `keep`, a flight recorder: a chain's lines are held until it is known to be wanted.
import { detach } from "../format/text.js";
import { attempt } from "../host/attempt.js";
import { atExit, atUncaughtError } from "../host/node.js";
import { type Keeper, type LineOutput, state } from "../state.js";
import type { TraceEvent } from "../types.js";

/** In characters: of one chain's latest lines, and of all that is held. */
const MOST_OF_CHAIN = 2 ** 20;
const MOST_OF_ALL = 2 ** 24;
/** What holding a line, and a chain, takes besides the text. */
const LINE_COST = 100;
const CHAIN_COST = 1000;

interface HeldLine {
  line: string;
  /** 0 for an event that is no entry or exit. */
  id: number;
  isEntry: boolean;
}

interface HeldChain {
  top: Pick<TraceEvent, "name" | "location">;
  openCalls: Set<number>;
  /** The entries of calls that were still open when their turn came to be dropped. */
  entries: Map<number, string>;
  /** A queue, from `first` on. */
  lines: HeldLine[];
  first: number;
  size: number;
  dropped: number;
  isWanted: boolean;
  hasTopEnded: boolean;
}

export function createKeeper(): Keeper {
  /** By root, the oldest first. */
  const chains = new Map<number, HeldChain>();
  let sizeOfAll = 0;
  let output: LineOutput;

  function resize(chain: HeldChain, change: number): void {
    chain.size += change;
    sizeOfAll += change;
  }

  function dropOldest(chain: HeldChain): void {
    const { line, id, isEntry } = chain.lines[chain.first++] as HeldLine;
    resize(chain, -line.length - LINE_COST);
    if (isEntry && chain.openCalls.has(id)) chain.entries.set(id, line);
    else chain.dropped += chain.entries.delete(id) ? 2 : 1;
    if (chain.first * 8 < chain.lines.length) return;
    chain.lines.splice(0, chain.first);
    chain.first = 0;
  }

  function release(root: number, chain: HeldChain, writes: boolean): void {
    const { top, entries, lines, first, dropped } = chain;
    chain.lines = [];
    chain.entries = new Map();
    chain.first = chain.dropped = 0;
    resize(chain, -chain.size);
    if (!writes) return;
    entries.forEach((line) => output.write(line));
    if (dropped) {
      const message = `${dropped} earlier lines of this chain were dropped`;
      output.write(
        output.format(
          { ...top, kind: "value", message, values: { dropped }, parent: root, root },
          1,
        ),
      );
    }
    for (const { line } of lines.slice(first)) output.write(line);
  }

  function take(event: TraceEvent, line: string, given: LineOutput): unknown {
    output = given;
    const { kind, name, location, root = 0 } = event;
    const id = "id" in event ? event.id : 0;
    let chain = chains.get(root);
    if (!chain) {
      if (kind !== "enter" || !root) return output.write(line);
      chain = {
        top: { name, location },
        openCalls: new Set(),
        entries: new Map(),
        lines: [],
        first: 0,
        size: 0,
        dropped: 0,
        isWanted: false,
        hasTopEnded: false,
      };
      chains.set(root, chain);
      resize(chain, CHAIN_COST);
    }
    chain.lines.push({ line: detach(line), id, isEntry: kind === "enter" });
    resize(chain, line.length + LINE_COST);

    const { failed, slowerThan = Infinity } = state.options.keep ?? {};
    if (kind === "enter") chain.openCalls.add(id);
    if ("duration" in event) {
      chain.openCalls.delete(id);
      chain.hasTopEnded ||= id === root;
      chain.isWanted ||=
        (kind === "throw" && !!failed) || (id === root && event.duration > slowerThan);
    }
    // A call that outlives the top may yet throw, so the chain is held for as long as one is open.
    const isOver = !chain.openCalls.size;
    if (isOver) chains.delete(root);
    if (isOver || (chain.hasTopEnded && chain.isWanted)) release(root, chain, chain.isWanted);
    while (chain.size > MOST_OF_CHAIN && chain.lines.length - chain.first > 1) dropOldest(chain);

    // Chains that never end would add up. The oldest gives way.
    for (const [oldest, held] of sizeOfAll > MOST_OF_ALL ? chains : []) {
      if (sizeOfAll <= MOST_OF_ALL / 2) break;
      chains.delete(oldest);
      release(oldest, held, held.isWanted);
    }
    return undefined;
  }

  function flush(isWanted: (chain: HeldChain) => boolean): void {
    for (const [root, chain] of chains) {
      if (!isWanted(chain)) continue;
      chain.isWanted = chain.hasTopEnded = true;
      attempt(() => release(root, chain, true));
    }
  }
  atUncaughtError(() => flush(() => true));
  atExit(() => flush(({ isWanted }) => isWanted));

  return {
    take,
    stop() {
      flush(() => true);
      chains.clear();
    },
  };
}
