// Decides which calls and events are recorded, by the option `when` and by `run`'s selection.
import { whenAllows } from "../deliver.js";
import { state } from "../state.js";
import type { OpenCall, Skipped } from "./open-call.js";
import { levelUnder } from "./parents.js";

/** `caller`, unless `run --under` has skipped it: what runs under such a call may start a chain. */
export const asParent = (caller: OpenCall | undefined): OpenCall | undefined =>
  caller?.skipped === "call" ? undefined : caller;

/** Undefined if a call or an event of this name, under `parent`, is to be recorded. */
export function whySkipped(
  name: string,
  parent: OpenCall | undefined,
  file?: string,
): Skipped | undefined {
  const { selection } = state;
  if (parent) {
    const isTooDeep = selection && levelUnder(parent) > selection.depth;
    return parent.skipped ?? (isTooDeep ? "chain" : undefined);
  }
  if (selection && !selection.startsChain(name, file)) return "call";
  return whenAllows() ? undefined : "chain";
}

export const recordsValues = (): boolean => state.selection?.hasValues !== false;
