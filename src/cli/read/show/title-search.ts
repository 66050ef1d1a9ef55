// Matches the text of `--test` against titles. A runner prints a test's own title after those of its suites,
// which a trace does not tie to the test. So a title matches if it has the text, or if the text ends with it.

/** The closeness of a title that is sure to be meant. Any other counts only if no title is closer. */
export const EXACT = Infinity;

const ARROW = /[>›]/;
const LAST_ARROW = /\s*[>›]$/;

export class TitleSearch {
  /** Every title so far, if there is a `text`. */
  readonly seen = new Set<string>();
  /** The greatest closeness so far. */
  best: number;
  private readonly suites = new Set<string>();

  constructor(readonly text: string | undefined) {
    this.best = text === undefined ? EXACT : 0;
  }

  /** `name` is that of a suite's callback or a hook's, such as `describe("cart") callback`. */
  noteSuite(name: string): void {
    const [, title] = /\("(.+)"\) callback$/.exec(name) ?? [];
    if (title && this.text?.includes(title)) this.suites.add(title);
  }

  /** 0 for no match. `title` is `own`, after the titles of the tests that this is a subtest of. */
  closenessOf(title: string, own: string): number {
    if (this.text === undefined) return EXACT;
    this.seen.add(title);
    const closeness = title.includes(this.text)
      ? EXACT
      : this.closenessAtEnd(` ${this.text.trim()}`, own.trim());
    this.best = Math.max(this.best, closeness);
    return closeness;
  }

  private closenessAtEnd(text: string, own: string): number {
    // Only the names of `it` and `test` callbacks are sure to have the whole title.
    const start = own.endsWith("…")
      ? text.indexOf(` ${own.slice(0, -1)}`)
      : text.length - own.length - 1;
    if (start < 0 || !(own.endsWith("…") || text.endsWith(` ${own}`))) return 0;
    const before = text.slice(0, start).trimEnd();
    if (ARROW.test(before) && !LAST_ARROW.test(before)) return 0;
    const suite = before.replace(LAST_ARROW, "");
    return [...this.suites].some((title) => suite.endsWith(` ${title}`)) ? EXACT : own.length;
  }
}
