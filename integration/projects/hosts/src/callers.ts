import { CURRENT_LOCATION } from "trace.macro";

// The compiler cannot prove a call to a method, so this one reads the stack.
const log = { whoCalled: (at = CURRENT_LOCATION()) => at.function };

function inTailPosition() {
  return log.whoCalled();
}

function beforeTheEnd() {
  const caller = log.whoCalled();
  return `${caller}`;
}

function outer() {
  console.log(`CALLERS ${beforeTheEnd()} ${inTailPosition()}`);
}
outer();
