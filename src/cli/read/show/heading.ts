// The line above a chain: `#1  test: adds tax  50× query  2026-01-01T12:00:00.000Z  pid 7`.
import { escape } from "../../../runtime/internal.js";
import { displayName } from "../../name-pattern.js";
import { count } from "../figures.js";
import type { FunctionPlace } from "../places.js";
import type { Chain } from "./chains.js";
import { forEachBelow, type TreeNode, VALUE } from "./tree-node.js";
import type { View } from "./view.js";

/** A function is repeated if one call has called it this often. */
const FEWEST_REPEATS = 6;

let lastDate = { time: NaN, text: "" };

/** `time` is in microseconds. `toISOString` is slow, and many chains may begin in one millisecond. */
function dateText(time: number): string {
  if (time !== lastDate.time) lastDate = { time, text: new Date(time / 1000).toISOString() };
  return lastDate.text;
}

export function headingOf({ top, root, test, thread: origin }: Chain, view: View): string {
  const { bold, dim, yellow } = view.terminal.styles;
  const { source, hostname, pid, thread } = origin;
  const time = view.hasTimes ? view.store.get(top.entry ?? top.exit)?.time : undefined;
  const facts = [
    time !== undefined && dateText(time),
    escape(source),
    hostname && escape(hostname),
    pid !== undefined && `pid ${pid}`,
    thread && `thread ${thread}`,
  ];
  const isAboutTime =
    view.isShort && view.hasTimes && !view.showsOnlyMatches && !view.showsOnlyFailures;
  const [site, calls = 0] = (isAboutTime && costliestRepeat(top)) || [];
  return [
    bold(`#${root}`),
    test && `test: ${bold(escape(test.title))}`,
    site && bold(yellow(`${count(calls)}× ${escape(displayName(site.name, site.file))}`)),
    dim(facts.filter(Boolean).join("  ")),
  ]
    .filter(Boolean)
    .join("  ");
}

/** Of the functions that are repeated in a chain, the one that takes the most time. That is how an N+1 query shows. */
function costliestRepeat(top: TreeNode): [site: FunctionPlace, calls: number] | undefined {
  const totals = new Map<
    FunctionPlace,
    {
      calls: number;
      duration: number;
      parent?: TreeNode | undefined;
      run: number;
      isRepeated: boolean;
    }
  >();
  // `forEachBelow` visits the children of one call one after another.
  forEachBelow(top, ({ site, parent, duration, marks }) => {
    if (!site || marks & VALUE) return;
    const total = totals.get(site) ?? { calls: 0, duration: 0, run: 0, isRepeated: false };
    total.calls++;
    total.duration += duration;
    total.run = total.parent === parent ? total.run + 1 : 1;
    total.parent = parent;
    total.isRepeated ||= total.run >= FEWEST_REPEATS;
    totals.set(site, total);
  });
  const [costliest] = [...totals]
    .filter(([, { isRepeated }]) => isRepeated)
    .sort(([, a], [, b]) => b.duration - a.duration);
  return costliest && [costliest[0], costliest[1].calls];
}
