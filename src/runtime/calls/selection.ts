// What `run`'s `--under`, `--depth` and `--no-values` leave to be recorded.
import { state } from "../state.js";
import type { OpenCall, Skipped } from "./open-call.js";

/** A call that `--under` has passed over is no call's parent. */
export const asParent = (call: OpenCall | undefined): OpenCall | undefined =>
  call?.skipped === "call" ? undefined : call;

/** For a call or an event at this level of a chain. */
export function skippedByRun(name: string, level: number): Skipped | undefined {
  const { selection } = state;
  if (!selection) return undefined;
  if (level) return level > selection.depth ? "chain" : undefined;
  return selection.startsChain(name) ? undefined : "call";
}

export const recordsValues = (): boolean => state.selection?.hasValues !== false;
