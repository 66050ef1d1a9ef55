// Measures the field `overhead`, which `summary` subtracts from a call's own time. A call is charged
// for two things, and only while it has no open child, since `summary` gives that time to the child:
//
// - the delivery of each event while the call is on top of the stack;
// - `run`'s builds, also while the call waits, as it does for an `import()`.
import { settings } from "../config/settings.js";
import { now } from "../host/clock.js";
import { state } from "../state.js";
import type { OpenCall, OwnWork } from "./open-call.js";

const buildTime = (): number => state.buildTime?.() ?? 0;

const outputHasOverhead = (): boolean =>
  state.options.sink ? !!state.hasLoggerSink : settings().isJson;

/** Says that a sink exists whose records have `overhead`. A user's sink may wrap it, unseen by us. */
export function measureOverheadForSinks(): void {
  state.hasLoggerSink = true;
}

/** The account to charge for a delivery that starts now. Without one, the clock need not be read. */
export function runningAccount(): OwnWork | undefined {
  const account = state.top?.ownWork;
  return account?.openChildren ? undefined : account;
}

/** Charges the time from `start` to `end`. */
export function charge(account: OwnWork, start: number, end = now()): void {
  account.milliseconds += end - start;
}

function chargeBuilds(account: OwnWork): void {
  account.milliseconds += buildTime() - account.buildTimeBefore;
}

export function openAccount(call: OpenCall): void {
  if (!outputHasOverhead()) return;
  call.ownWork = { milliseconds: 0, openChildren: 0, buildTimeBefore: buildTime() };
  const parent = call.above?.ownWork;
  if (!parent) return;
  if (!parent.openChildren) chargeBuilds(parent);
  parent.openChildren++;
}

export function closeAccount({ ownWork, above }: OpenCall): void {
  if (!ownWork) return;
  if (!ownWork.openChildren) chargeBuilds(ownWork);
  const parent = above?.ownWork;
  if (!parent) return;
  parent.openChildren--;
  parent.buildTimeBefore = buildTime();
}
