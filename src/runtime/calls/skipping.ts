import { askUser } from "../failures.js";
import { state } from "../state.js";
import type { OpenCall, Skipped } from "./open-call.js";
import { levelUnder } from "./parents.js";
import { skippedByRun } from "./selection.js";

/** Undefined for a call or an event that is to be recorded. `when` is asked as a chain starts. */
export function whySkipped(name: string, parent: OpenCall | undefined): Skipped | undefined {
  const skipped = parent?.skipped ?? skippedByRun(name, levelUnder(parent));
  const { when } = state.options;
  return skipped ?? (parent || !when || askUser("when", when) ? undefined : "chain");
}
