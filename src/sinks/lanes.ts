/** A stretch of time. No two boundaries in a timeline are equal. */
export interface Span {
  start: number;
  end: number;
  /** The call that was running when this one began. */
  parent: Span | undefined;
}

interface Lane {
  /** From 1. */
  id: number;
  open: Span[];
}

/**
 * A flame chart can only draw spans that nest. A span goes under its parent if it ends first and no
 * sibling is there; any other takes a lane that is empty.
 */
export function assignLanes(spans: readonly Span[]): Map<Span, Lane> {
  const boundaries = spans
    .flatMap((span) => [span.start, span.end].map((time) => ({ span, time })))
    .sort((a, b) => a.time - b.time);
  const lanes = new Map<Span, Lane>();
  const empty: Lane[] = [];
  let count = 0;

  for (const { span } of boundaries) {
    const { parent } = span;
    let lane = lanes.get(span);
    if (!lane) {
      lane = parent && parent.end > span.end ? lanes.get(parent) : undefined;
      if (!lane || lane.open.at(-1) !== parent) lane = empty.pop() ?? { id: ++count, open: [] };
      lane.open.push(span);
      lanes.set(span, lane);
    } else {
      lane.open.pop();
      // The first lane is taken again first, so that synchronous work stays on it.
      if (!lane.open.length) empty.splice(empty.at(-1)?.id === 1 ? -1 : empty.length, 0, lane);
    }
  }
  return lanes;
}
