// Counts our own work (formatting, writing, building a file), so that `summary` can leave it out.
// The thread has a running total. A call's share is what is added while none of its children is
// open, since that is the time which `summary` would take for the call's own.
import { attempt } from "../host/attempt.js";
import { now } from "../host/clock.js";
import { loopTiming } from "../host/node.js";
import { state } from "../state.js";
import type { OpenCall } from "./open-call.js";

/** The event loop is looked at once in so many milliseconds of our work. */
const SAMPLING_MS = 0.05;

const total = (state.overhead ??= {
  all: 0,
  sampled: 0,
  absorbed: 0,
  turnStart: 0,
  turn: 0,
  idle: 0,
});

/** When a piece of our work starts. */
export const startWork: () => number = now;

/** Brings a call's share up to date. Called before each change of its state or its children. */
export function updateOverhead({ overhead, height }: OpenCall): void {
  if (!overhead) return;
  const ofLoader = state.loaderTime?.[0] ?? 0;
  if (!overhead.openChildren) {
    let since = overhead.seen;
    if (!height && total.all - since > SAMPLING_MS) {
      attempt(sampleLoop);
      since = Math.max(since, total.absorbed);
    }
    overhead.own += total.all - since + (ofLoader - overhead.seenOfLoader);
  }
  overhead.seen = total.all;
  overhead.seenOfLoader = ofLoader;
}

/**
 * Work for others does not lengthen a wait for a timer or a socket, unless it holds up the wake-up.
 * So what is absorbed is the total as it was when the event loop was last idle, or began its previous turn.
 */
function sampleLoop(): void {
  total.sampled = total.all;
  const idle = loopTiming?.idleTime ?? 0;
  const turn = loopTiming?.uvMetricsInfo?.loopCount ?? 0;
  if (idle !== total.idle || turn !== total.turn) {
    total.absorbed = idle === total.idle && turn === total.turn + 1 ? total.turnStart : total.all;
    Object.assign(total, { idle, turn, turnStart: total.all });
  }
}

/** Counts the work from `start` to now, which was done for code under `call`. Gives the time. */
export function endWork(start: number, call: OpenCall | undefined): number {
  const end = now();
  if (call) updateOverhead(call);
  if (total.all + end - start - total.sampled > SAMPLING_MS) attempt(sampleLoop);
  total.all += end - start;
  const overhead = call?.overhead;
  if (overhead) {
    if (!overhead.openChildren) overhead.own += end - start;
    overhead.seen = total.all;
  }
  return end;
}

/** Ends the work of a call's entry, and gives the time at which the call starts. */
export function endEntry(start: number, call: OpenCall): number {
  const end = endWork(start, call.above);
  if (call.above?.overhead) call.above.overhead.openChildren++;
  call.overhead = {
    own: 0,
    openChildren: 0,
    seen: total.all,
    seenOfLoader: state.loaderTime?.[0] ?? 0,
  };
  return end;
}

/** Before a call's exit is reported. */
export function closeOverhead(call: OpenCall): void {
  updateOverhead(call);
  if (!call.overhead || !call.above?.overhead) return;
  updateOverhead(call.above);
  call.above.overhead.openChildren--;
}

/** The share of the call whose exit is being reported. */
export const overheadOfExit = (): number => state.reporting?.overhead?.own ?? 0;
