// Builds are our work, and `summary` is not to charge them to whoever loaded the file.
import { endWork, startWork } from "../../../runtime/calls/overhead.js";
import { currentCall } from "../../../runtime/calls/parents.js";
import { state } from "../../../runtime/state.js";

export function asOverhead<Result>(work: () => Result): Result {
  const start = startWork();
  try {
    return work();
  } finally {
    // What is loaded while an event is delivered is counted with the event.
    if (!state.busy) endWork(start, currentCall());
  }
}

/** What the thread for hooks adds its work to. */
export const loaderTime = (): Float64Array =>
  (state.loaderTime ??= new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT)));
