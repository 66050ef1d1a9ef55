// Finds the test that a call belongs to. A test is a traced callback of `it` or `test`, or any other
// callback that follows a title and that a runner starts.
import { isBetweenTests, titleIn } from "../../../compiler/analysis/test-names.js";
import { memoizeByName } from "../../../runtime/internal.js";
import type { LogEvent } from "../input/event.js";
import type { Thread } from "../input/pairing.js";
import { parsePlace } from "../places.js";
import { isFixture, isTestFile, mayBeRunners, otherTitleIn } from "./runner-callbacks.js";

const SEPARATOR = " › ";

/** The `closeness` of a title that has all the text of `--test`. */
export const EXACT = Infinity;

export interface Membership {
  /** The test's title, after those of the tests that it is a subtest of. */
  title: string;
  /** Whether the test's callback is this call or an ancestor. Otherwise it is only the test that began last. */
  isAncestor: boolean;
  /** How well the title matches `--test`: 0, `EXACT`, or the length of the title with which that text ends. */
  closeness: number;
  callback: TestCallback;
}

/** The call of a test's callback. */
interface TestCallback extends Pick<LogEvent, "id" | "file" | "line"> {
  isOpen: boolean;
  /** The line of the last statement that the call began, once it has ended. */
  lastLine: number;
}

export class Tests {
  /** Every title, if `--test` is given. */
  readonly titles = new Set<string>();
  /** The greatest `closeness` so far. */
  best: number;
  private readonly latest = new Map<Thread, Membership>();
  private readonly filesWithTests = new Set<string>();
  private readonly isTestFile = memoizeByName(isTestFile);
  private readonly roleOf = memoizeByName((name) => ({
    title: titleIn(name),
    endsTest: isBetweenTests(name),
  }));

  /** `text` is that of `--test`. */
  constructor(private readonly text: string | undefined) {
    this.best = text === undefined ? EXACT : 0;
  }

  /** Call it for each call, in the order of the log. `above` is its parent, if it has one. */
  of(
    event: LogEvent | undefined,
    thread: Thread,
    above: { test: Membership | undefined } | undefined,
  ): Membership | undefined {
    const entry = event?.kind === "enter" ? event : undefined;
    if (entry) {
      const { title, endsTest } = this.roleOf(entry.name);
      if (title !== undefined || endsTest) this.filesWithTests.add(entry.file);
      if (title !== undefined) return this.begin(title, entry, thread, above?.test);
      if (endsTest) this.latest.delete(thread);
      else if (!above && this.isStartedByRunner(entry, thread)) {
        const other = otherTitleIn(entry.name);
        if (other !== undefined) return this.begin(other, entry, thread, undefined);
        this.latest.delete(thread);
      }
    }
    const latest = this.latest.get(thread);
    if (!above) return latest;
    // A subtest that takes `done` has returned, so its timers come under the test around it.
    const { test } = above;
    const isSubtests =
      test && entry?.depth === 0 && latest?.title.startsWith(test.title + SEPARATOR);
    return latest && isSubtests ? { ...latest, isAncestor: test.isAncestor } : test;
  }

  /** Call it as the call `id` ends, with what `of` gave for it. */
  close(test: Membership | undefined, id: number, exit: LogEvent | undefined): void {
    if (test?.callback.id !== id) return;
    test.callback.isOpen = false;
    test.callback.lastLine = parsePlace(exit?.fields.at)?.line ?? 0;
  }

  private isStartedByRunner(entry: LogEvent, thread: Thread): boolean {
    const { file, line, name } = entry;
    const test = this.latest.get(thread)?.callback;
    const isWrittenInTest = test?.file === file && line > test.line && line <= test.lastLine;
    if (isWrittenInTest) return false;
    // While a test's callback is open, its runner is waiting for it, unless the tests run at once.
    if (test?.isOpen && !/^\w*Test\b/.test(name)) return false;
    const hasTests = this.filesWithTests.has(file) || this.isTestFile(file);
    return isFixture(entry) || (hasTests && mayBeRunners(entry));
  }

  private begin(
    own: string,
    { id, file, line }: LogEvent,
    thread: Thread,
    above: Membership | undefined,
  ): Membership {
    const outer = above?.isAncestor ? above : undefined;
    const title = outer ? outer.title + SEPARATOR + own : own;
    const closeness = Math.max(this.closenessOf(title, own), outer?.closeness ?? 0);
    const test = {
      title,
      isAncestor: true,
      closeness,
      callback: { id, file, line, isOpen: true, lastLine: 0 },
    };
    if (this.text !== undefined) this.titles.add(title);
    this.best = Math.max(this.best, closeness);
    this.latest.set(thread, { ...test, isAncestor: false });
    return test;
  }

  /** A runner prints a test's own title after those of its suites, which a trace does not tie to the test. */
  private closenessOf(title: string, own: string): number {
    const { text } = this;
    if (text === undefined || title.includes(text)) return EXACT;
    const spaced = ` ${text.trim()}`;
    // Only the names of `it` and `test` callbacks are sure to have the whole title.
    const isMatch = own.endsWith("…")
      ? spaced.includes(` ${own.slice(0, -1)}`)
      : spaced.endsWith(` ${own.trim()}`);
    return isMatch ? own.length : 0;
  }
}
