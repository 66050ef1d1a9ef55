// Finds the test that a call belongs to. A test is a traced callback of `it` or `test`, or any other
// callback that follows a title and that a runner starts.
import { isBetweenTests, titleIn } from "../../../compiler/analysis/test-names.js";
import { memoizeByName } from "../../../runtime/internal.js";
import type { LogEvent } from "../input/event.js";
import type { Thread } from "../input/pairing.js";
import { parsePlace, type Place } from "../places.js";
import {
  isFixture,
  isTestFile,
  isTestHelper,
  mayBeRunners,
  otherTitleIn,
} from "./runner-callbacks.js";
import type { TitleSearch } from "./title-search.js";

const SEPARATOR = " › ";

export interface Membership {
  /** The test's title, after those of the tests that it is a subtest of. */
  title: string;
  /** Whether the test's callback is this call or an ancestor. Otherwise it is only the test that began last. */
  isAncestor: boolean;
  /** How well the title matches `--test`: see `TitleSearch`. */
  closeness: number;
  callback: TestCallback;
}

/** The call of a test's callback. */
interface TestCallback extends Place {
  id: number;
  isOpen: boolean;
  /** Whether the test may go on after the call has ended: it took an argument such as `done`, or gave a promise. */
  mayGoOn: boolean;
  /** The last line on which the test's own code is known to begin a statement. */
  lastLine: number;
  /** What the callback was given to, such as `it`. */
  callee: string;
  /** Whether the title is an expression, as in a wrapper around `it`. */
  hasComputedTitle: boolean;
}

/** Whether the function at `place` is written inside the test. A statement's callback may start on its next line. */
function isWrittenIn({ file, line, column, lastLine }: TestCallback, place: Place): boolean {
  const isAfterStart = place.line > line || (place.line === line && place.column > column);
  return place.file === file && isAfterStart && place.line <= lastLine + Number(lastLine > line);
}

/** Notes that the test's own code has begun the statement in the field `from` or `at`. */
function extend(callback: TestCallback, field: unknown): void {
  callback.lastLine = Math.max(callback.lastLine, parsePlace(field)?.line ?? 0);
}

export class Tests {
  /** The name of a function that was taken for a hook, while a test that `--test` chose may have been running. */
  guessedHook: string | undefined;
  /** The test that began last, and whether the runner has started anything since. */
  private readonly latest = new Map<Thread, { test: Membership; isOver: boolean }>();
  private readonly filesWithTests = new Set<string>();
  private readonly isTestFile = memoizeByName(isTestFile);
  private readonly roleOf = memoizeByName((name) => ({
    title: titleIn(name),
    endsTest: isBetweenTests(name),
  }));

  constructor(private readonly titles: TitleSearch) {}

  /** Call it for each call, in the order of the log. `above` is its parent, if it has one. */
  of(
    event: LogEvent | undefined,
    thread: Thread,
    above: { test: Membership | undefined } | undefined,
  ): Membership | undefined {
    const entry = event?.kind === "enter" ? event : undefined;
    const title = entry && this.follow(entry, thread, above);
    if (entry && title !== undefined) return this.begin(title, entry, thread, above?.test);
    const last = this.latest.get(thread);
    const latest = last?.isOver ? undefined : last?.test;
    if (!above) return latest;
    // A subtest that takes `done` has returned, so its timers come under the test around it.
    const { test } = above;
    const isSubtests =
      test && entry?.depth === 0 && latest?.title.startsWith(test.title + SEPARATOR);
    return latest && isSubtests ? { ...latest, isAncestor: test.isAncestor } : test;
  }

  /** Call it as the call `id` ends, with what `of` gave for it. */
  close(test: Membership | undefined, id: number, exit: LogEvent | undefined): void {
    if (!test || !exit) return;
    const { callback } = test;
    if (callback.id === id) {
      callback.isOpen = false;
      callback.mayGoOn ||= exit.fields.followed === false;
    }
    if (callback.id === id || isWrittenIn(callback, exit)) extend(callback, exit.fields.at);
  }

  /** Notes what `entry` tells of the test that began last. Returns its title if it begins a test. */
  private follow(
    entry: LogEvent,
    thread: Thread,
    above: { test: Membership | undefined } | undefined,
  ): string | undefined {
    const { title, endsTest } = this.roleOf(entry.name);
    const last = this.latest.get(thread);
    if (title !== undefined || endsTest) this.filesWithTests.add(entry.file);
    if (title !== undefined) return title;
    if (endsTest) this.titles.noteSuite(entry.name);
    if (last && endsTest) last.isOver = true;
    if (endsTest) return undefined;
    if (above) {
      const callback = above.test?.callback;
      if (callback && callback.id === entry.parent && entry.file === callback.file) {
        extend(callback, entry.fields.from);
      }
      const isWrapped = callback?.hasComputedTitle && isTestHelper(entry.name);
      return isWrapped ? otherTitleIn(entry.name) : undefined;
    }

    const isSibling =
      isTestHelper(entry.name) || (last && entry.name.startsWith(`${last.test.callback.callee}(`));
    if (last && !isSibling && isWrittenIn(last.test.callback, entry)) {
      last.isOver &&= !last.test.callback.mayGoOn;
      return undefined;
    }
    if (!this.isStartedByRunner(entry, last?.test.callback)) return undefined;
    const other = otherTitleIn(entry.name);
    if (last && other === undefined) {
      const isGuess = !last.isOver && last.test.callback.mayGoOn && !isFixture(entry);
      if (isGuess && last.test.closeness) this.guessedHook ??= entry.name;
      last.isOver = true;
    }
    return other;
  }

  private isStartedByRunner(entry: LogEvent, last: TestCallback | undefined): boolean {
    const { file, name } = entry;
    // While a test's callback is open, its runner is waiting for it, unless the tests run at once.
    if (last?.isOpen && !isTestHelper(name)) return false;
    const hasTests = this.filesWithTests.has(file) || this.isTestFile(file);
    return isFixture(entry) || (hasTests && mayBeRunners(entry));
  }

  private begin(
    own: string,
    { id, name, file, line, column, fields }: LogEvent,
    thread: Thread,
    above: Membership | undefined,
  ): Membership {
    const outer = above?.isAncestor ? above : undefined;
    const title = outer ? outer.title + SEPARATOR + own : own;
    const closeness = Math.max(this.titles.closenessOf(title, own), outer?.closeness ?? 0);
    const test = {
      title,
      isAncestor: true,
      closeness,
      callback: {
        id,
        file,
        line,
        column,
        isOpen: true,
        mayGoOn: Object.keys(Object(fields.values)).length > 0,
        lastLine: line,
        callee: name.slice(0, name.indexOf("(")),
        hasComputedTitle: !name.includes('("'),
      },
    };
    this.latest.set(thread, { test: { ...test, isAncestor: false }, isOver: false });
    return test;
  }
}
