// The events that are no calls: those of `TRACE_ALL_PARAMETERS` and `TRACE`.
import { deliver, whenAllows } from "../deliver.js";
import { type LazyFields, type Placement, type Site, state } from "../state.js";
import type { TraceEvent } from "../types.js";

/** `TRACE_ALL_PARAMETERS`. The expansion has checked that the site is on. */
export function traceParameters(
  { name, location }: Site,
  values: Record<string, unknown>,
  options?: { fields?: LazyFields },
): void {
  report({ kind: "parameters", name, location, values }, options?.fields);
}

/** `TRACE`, whether its site is on or off. Returns the last argument. */
export function traceValues(site: Site, ...args: unknown[]): unknown {
  // Given `args` as one array, V8 would allocate that array even when the site is off.
  if (site.on) report(valueEvent(site, ...args));
  return args[args.length - 1];
}

type Report = TraceEvent & { values: object };

function valueEvent({ name, location, labels }: Site, ...args: unknown[]): Report {
  let values: Record<string, unknown> = {};
  const words: unknown[] = [];
  labels.forEach((label, index) => {
    if (label === null) words.push(args[index]);
    // An assignment to `__proto__` would make no property.
    else if (label in values) values = { ...values, [label]: args[index] };
    else values[label] = args[index];
  });
  const event = { kind: "value", name, location, values } as const;
  return words.length ? { ...event, message: words.join(" ") } : event;
}

function report(event: Report, fields?: LazyFields): void {
  if (state.busy) return;
  const placement = state.calls ? state.calls.placeEvent(event.name) : placeWithoutPlugin();
  if (!placement) return;
  if (placement.parent) {
    event.parent = placement.parent;
    event.root = placement.root;
  }
  if (!placement.hasValues) event.values = {};
  deliver(event, placement, undefined, placement.hasValues ? fields : undefined);
  placement.onDelivered?.();
}

/** For a bundle without calls/. A library in it may still open calls, with an earlier release's runtime. */
function placeWithoutPlugin(): Placement | undefined {
  const { top } = state;
  if (!top) return whenAllows() ? { level: 0, hasValues: true } : undefined;
  const { id, root = id, level = top.depth, skipped } = top;
  return skipped ? undefined : { parent: id, root, level: level + 1, hasValues: true };
}
