// A function that the user has given to `configure` may throw. That is said once, and the program goes on.
import { TEXT } from "./format/notations.js";
import { createPrinter } from "./format/printer.js";
import { Walk } from "./format/walk.js";
import { warn } from "./host/output.js";
import { state } from "./state.js";

const LONGEST_CAUSE = 1000;

const reported = new WeakSet<object>();

/** What the option's function gives, or undefined if it throws. The calls that it makes are not traced. */
export function askUser<Answer>(option: "context" | "when", ask: () => Answer): Answer | undefined {
  const { busy } = state;
  state.busy = true;
  try {
    return ask();
  } catch (error) {
    if (!reported.has(ask)) report(`${option} function`, error);
    reported.add(ask);
    return undefined;
  } finally {
    state.busy = busy;
  }
}

export function reportSink(error: unknown): void {
  const culprit = state.options.sink ?? state.options.write ?? true;
  if (state.reported === culprit) return;
  report("sink", error);
  state.reported = culprit;
}

function report(culprit: string, error: unknown): void {
  const cause = new Walk(createPrinter(state.options, TEXT)).value(error, LONGEST_CAUSE);
  warn(`the ${culprit} threw ${cause}. Its later errors are not reported.`);
}
