// `Date.now` and `performance.now`, captured at load, so that fake timers do not affect them.
import { attempt } from "./attempt.js";

type Clock = () => number;

/** Binds `source().now`. If a later reading fails, the clock repeats its last, so a time is always a number. */
function capture(source: () => { now: Clock }): Clock | undefined {
  return attempt(() => {
    const read = source().now.bind(source());
    const last = { time: read() };
    if (!Number.isFinite(last.time)) return undefined;
    return () => {
      try {
        const time = read();
        if (Number.isFinite(time)) last.time = time;
      } catch {
        // The stack is full, or the clock was a stub that has been taken away.
      }
      return last.time;
    };
  });
}

/** Milliseconds since 1970. */
export const wallTime: Clock = capture(() => Date) ?? (() => 0);

/** Milliseconds on a monotonic clock, for durations. */
export const now: Clock = capture(() => performance) ?? wallTime;
