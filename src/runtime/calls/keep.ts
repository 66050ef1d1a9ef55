// The option `keep`, a flight recorder: a chain's lines are held until it is known whether the chain
// has failed or was slow.
import { attempt } from "../host/attempt.js";
import { atExit, atUncaughtError } from "../host/node.js";
import { type Keeper, type LineOutput, state } from "../state.js";
import type { TraceEvent } from "../types.js";
import { HeldChain } from "./held-chain.js";

/** The most that the sizes of all held chains may add up to. */
const LARGEST_TOTAL = 2 ** 24;

export function createKeeper(): Keeper {
  /** By the id of the root call, the oldest first. */
  const chains = new Map<number, HeldChain>();
  let totalSize = 0;
  /** The output that came with the latest line. */
  let output: LineOutput;

  /** Runs `change`, and keeps `totalSize` true to what it does to the size of `chain`. */
  function resizing(chain: HeldChain, change: () => void): void {
    totalSize -= chain.size;
    try {
      change();
    } finally {
      totalSize += chain.size;
    }
  }

  /** Stops holding a chain, and writes it if it is wanted. */
  function release(root: number, chain: HeldChain): void {
    chains.delete(root);
    totalSize -= chain.size;
    if (chain.isWanted) chain.writeTo(output);
  }

  function take(event: TraceEvent, line: string, latestOutput: LineOutput): unknown {
    output = latestOutput;
    const { name, location, root = 0 } = event;
    if (!chains.has(root)) {
      if (event.kind !== "enter" || !root) return output.write(line);
      const started = new HeldChain({ name, location, root });
      chains.set(root, started);
      totalSize += started.size;
    }
    const chain = chains.get(root) as HeldChain;
    chain.isDecided ||= "duration" in event && event.id === root;
    chain.isWanted ||= makesChainWanted(event);
    resizing(chain, () => {
      chain.add(event, line);
      if (chain.isDecided && chain.isWanted) chain.writeTo(output);
      else chain.trim();
    });
    // A call that outlives the root may yet throw, so a chain is held for as long as any call is open.
    if (!chain.openIds.size) release(root, chain);
    if (totalSize > LARGEST_TOTAL) releaseOldest();
    return undefined;
  }

  /** Chains that never end would add up without bound. */
  function releaseOldest(): void {
    for (const [root, chain] of chains) {
      if (totalSize <= LARGEST_TOTAL / 2) return;
      release(root, chain);
    }
  }

  /** Writes the open chains that pass `test`. Their later lines are written as they come. */
  function flush(test: (chain: HeldChain) => boolean): void {
    for (const chain of [...chains.values()].filter(test)) {
      chain.isWanted = chain.isDecided = true;
      attempt(() => resizing(chain, () => chain.writeTo(output)));
    }
  }
  atUncaughtError(() => flush(() => true));
  atExit(() => flush((chain) => chain.isWanted));

  return {
    take,
    stop() {
      flush(() => true);
      chains.clear();
      totalSize = 0;
    },
  };
}

function makesChainWanted(event: TraceEvent): boolean {
  const { failed = false, slowerThan = Infinity } = state.options.keep ?? {};
  if (event.kind === "throw" && failed) return true;
  return "duration" in event && event.id === event.root && event.duration > slowerThan;
}
