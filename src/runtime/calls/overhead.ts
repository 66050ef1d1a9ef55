// Measures the field `overhead`, which `summary` subtracts from a call's own time. A call is charged
// for two things, and only while it has no open child, since `summary` gives that time to the child:
//
// - the delivery of each event while the call is on top of the stack;
// - `run`'s builds, also while the call waits, as it does for an `import()`.
import { settings } from "../config/settings.js";
import { now } from "../host/clock.js";
import { state } from "../state.js";
import type { OpenCall, OverheadAccount } from "./open-call.js";

const buildTime = (): number => state.buildTime?.() ?? 0;

const outputHasOverhead = (): boolean =>
  state.options.sink ? !!state.hasLoggerSink : settings().isJson;

/** Called when a sink is made whose records have `overhead`. It holds for every sink, since a user's may wrap that one. */
export function measureOverheadForSinks(): void {
  state.hasLoggerSink = true;
}

/** The account to charge for a delivery that starts now. Without one, the clock need not be read. */
export function runningAccount(): OverheadAccount | undefined {
  const account = state.top?.account;
  return account?.openChildren ? undefined : account;
}

/** Charges the time from `start` to `end`. */
export function charge(account: OverheadAccount, start: number, end = now()): void {
  account.milliseconds += end - start;
}

function chargeBuilds(account: OverheadAccount): void {
  account.milliseconds += buildTime() - account.buildTimeBefore;
}

export function openAccount(call: OpenCall): void {
  if (!outputHasOverhead()) return;
  call.account = { milliseconds: 0, openChildren: 0, buildTimeBefore: buildTime() };
  const parent = call.above?.account;
  if (!parent) return;
  if (!parent.openChildren) chargeBuilds(parent);
  parent.openChildren++;
}

export function closeAccount({ account, above }: OpenCall): void {
  if (!account) return;
  if (!account.openChildren) chargeBuilds(account);
  const parent = above?.account;
  if (!parent) return;
  parent.openChildren--;
  parent.buildTimeBefore = buildTime();
}
