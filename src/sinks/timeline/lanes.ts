/** A call or an instant in a flame chart. No two starts or ends in a timeline are equal. */
export interface LaneSpan {
  start: number;
  end: number;
  /** False for an instant: a `parameters` or `value` event. */
  isCall: boolean;
  /** The call that this one belongs under. */
  parent: LaneSpan | undefined;
  /** 0 until `assignLanes` sets it. Lanes count from 1. */
  lane: number;
}

/**
 * Sets each span's `lane`, and returns the number of lanes. `spans` are in the order of their starts.
 * Within a lane, spans must nest. So a span takes its parent's lane if it ends before the parent and
 * overlaps no sibling there, and otherwise takes an empty lane.
 */
export function assignLanes(spans: readonly LaneSpan[]): number {
  const byEnd = [...spans].sort((a, b) => a.end - b.end);
  const inTheWay = overInstants(spans);
  /** The open spans of each lane, the innermost last. */
  const lanes: LaneSpan[][] = [[]];
  const empty: number[] = [];
  let ended = 0;

  function end({ lane }: LaneSpan): void {
    lanes[lane]?.pop();
    // The first lane is taken again first, so that synchronous work stays on it.
    if (!lanes[lane]?.length) empty.splice(empty.at(-1) === 1 ? -1 : empty.length, 0, lane);
  }

  for (const span of spans) {
    for (let next; (next = byEnd[ended]) && next.end < span.start; ended++) end(next);
    const { parent } = span;
    const nests =
      parent &&
      parent.end > span.end &&
      lanes[parent.lane]?.at(-1) === parent &&
      !inTheWay.has(span);
    span.lane = nests ? parent.lane : (empty.pop() ?? lanes.push([]) - 1);
    lanes[span.lane]?.push(span);
  }
  return lanes.length - 1;
}

/** The calls that are open when their parent has an instant. In the parent's lane, they would seem to own it. */
function overInstants(spans: readonly LaneSpan[]): Set<LaneSpan> {
  const found = new Set<LaneSpan>();
  const nextInstant = new Map<LaneSpan | undefined, number>();
  for (let index = spans.length, span; (span = spans[--index]);) {
    if (!span.isCall) nextInstant.set(span.parent, span.start);
    else if (span.end > (nextInstant.get(span.parent) ?? Infinity)) found.add(span);
  }
  return found;
}
