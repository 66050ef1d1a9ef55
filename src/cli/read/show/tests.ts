// Finds the test that a call belongs to. A test is a traced callback of `it` or `test`.
import { isBetweenTests, titleIn } from "../../../compiler/analysis/test-names.js";
import { memoizeByName } from "../../../runtime/internal.js";
import type { LogEvent } from "../input/event.js";
import type { Thread } from "../input/pairing.js";

const SEPARATOR = " › ";

export interface Membership {
  /** The test's title, after those of the tests that it is a subtest of. */
  title: string;
  /** Whether the test's callback is this call or an ancestor. Otherwise it is only the test that began last. */
  isAncestor: boolean;
}

export class Tests {
  hasAny = false;
  private readonly latest = new Map<Thread, string>();
  private readonly roleOf = memoizeByName((name) => ({
    title: titleIn(name),
    endsTest: isBetweenTests(name),
  }));

  /** Call it for each call, in the order of the log. `above` is its parent, if it has one. */
  of(
    entry: LogEvent | undefined,
    thread: Thread,
    above: { test: Membership | undefined } | undefined,
  ): Membership | undefined {
    const { title: own, endsTest } = this.roleOf(entry?.kind === "enter" ? entry.name : "");
    if (own !== undefined) {
      const title = above?.test?.isAncestor ? above.test.title + SEPARATOR + own : own;
      this.hasAny = true;
      this.latest.set(thread, title);
      return { title, isAncestor: true };
    }
    if (endsTest) this.latest.delete(thread);
    const title = this.latest.get(thread);
    if (!above) return title === undefined ? undefined : { title, isAncestor: false };
    // A subtest that takes `done` has returned, so its timers come under the test around it.
    const { test } = above;
    const isSubtests =
      test && entry?.kind === "enter" && !entry.depth && title?.startsWith(test.title + SEPARATOR);
    return title && isSubtests ? { ...test, title } : test;
  }
}
