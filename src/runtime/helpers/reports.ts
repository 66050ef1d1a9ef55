import { endWork, startWork } from "../calls/overhead.js";
import { currentCall, levelUnder, rootOf } from "../calls/parents.js";
import { asParent, recordsValues } from "../calls/selection.js";
import { whySkipped } from "../calls/skipping.js";
import { type LazyFields, type Site, state } from "../state.js";
import type { TraceEvent } from "../types.js";
import { deliver } from "../deliver.js";
import { withdrawPassed } from "../calls/pending-promises.js";

/** `TRACE_ALL_PARAMETERS`, once its site has said that it is on. */
export function traceParameters(
  { name, location }: Site,
  values: Record<string, unknown>,
  options?: { fields?: LazyFields },
): void {
  deliverInChain({ kind: "parameters", name, location, values }, options?.fields);
}

/** `TRACE`, on or off. Returns the last argument. */
export function traceValues(site: Site, ...args: unknown[]): unknown {
  if (site.on) report(site, ...args);
  return args[args.length - 1];
}

// It takes the arguments one by one: an array handed on would be allocated even when off.
function report({ name, location, labels }: Site, ...args: unknown[]): void {
  let values: Record<string, unknown> = {};
  const words: unknown[] = [];
  labels.forEach((label, index) => {
    if (label === null) words.push(args[index]);
    // An assignment to `__proto__` would make no property.
    else if (label in values) values = { ...values, [label]: args[index] };
    else values[label] = args[index];
  });
  const event = { kind: "value", name, location, values } as const;
  deliverInChain(words.length ? { ...event, message: words.join(" ") } : event);
}

function deliverInChain(event: TraceEvent & { values: object }, fields?: LazyFields): void {
  if (state.busy) return;
  withdrawPassed();
  const parent = asParent(currentCall());
  if (whySkipped(event.name, parent)) return;
  if (!recordsValues()) [event.values, fields] = [{}, undefined];
  if (!parent) return void deliver(event, 0, fields);
  const start = startWork();
  event.parent = parent.id;
  event.root = rootOf(parent);
  deliver(event, levelUnder(parent), fields);
  endWork(start, parent);
}
