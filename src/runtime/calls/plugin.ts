// Sets `state.calls`. `TRACE` and `configure` reach calls/ through that, and not through an import,
// so a bundle that traces no call leaves this folder out.
import { now } from "../host/clock.js";
import { type Placement, state } from "../state.js";
import { stopCarrying } from "./carrier.js";
import { createKeeper } from "./keep.js";
import { charge, runningAccount } from "./overhead.js";
import { currentCall, levelUnder, rootOf } from "./parents.js";
import { withdrawUnhandled } from "./pending-promises.js";
import { asParent, recordsValues, whySkipped } from "./selection.js";

/** Of several copies of the runtime, the first to load serves all. */
export function plugIn(): void {
  state.calls ??= { placeEvent, onConfigure };
  updateKeeper();
}

function placeEvent(name: string): Placement | undefined {
  withdrawUnhandled();
  const parent = asParent(currentCall());
  if (whySkipped(name, parent)) return undefined;
  const hasValues = recordsValues();
  if (!parent) return { level: 0, hasValues };
  const account = runningAccount();
  const start = account ? now() : 0;
  const onDelivered = account && (() => charge(account, start));
  return {
    parent: parent.id,
    root: rootOf(parent),
    level: levelUnder(parent),
    hasValues,
    onDelivered,
  };
}

function onConfigure(): void {
  updateKeeper();
  if (![...state.sites.values()].some((site) => site.on)) stopCarrying();
}

function updateKeeper(): void {
  if (state.options.keep) state.keeper ??= createKeeper();
  else state.keeper?.stop();
}
