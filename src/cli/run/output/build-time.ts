// Times our builds, so that `summary` does not charge them to the call that has loaded a file.
import { now } from "../../../runtime/internal.js";

let milliseconds = 0;

/** Its one element is the `buildTime()` of this thread's loader thread. */
export const loaderBuildTime = new Float64Array(
  new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT),
);

/** The milliseconds of all builds so far. */
export const buildTime = (): number => milliseconds + (loaderBuildTime[0] ?? 0);

export function timeAsBuild<Result>(work: () => Result): Result {
  const [before, start] = [milliseconds, now()];
  try {
    return work();
  } finally {
    // Not `+=`, since `work` may load a file, and so be timed once within itself.
    milliseconds = before + now() - start;
  }
}
