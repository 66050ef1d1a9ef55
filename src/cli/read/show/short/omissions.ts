// The short view's last line, which says what was left out and how to see it.
const WORDS = {
  calls: "calls",
  steps: "steps",
  values: "parts of values",
  times: "durations",
};

type Omission = keyof typeof WORDS | "levels";

export class Omissions {
  private readonly counts = new Map<string, number>();

  /** A `count` of -1 takes one back, as when a value that was cut gets more room. */
  add(kind: Omission, count = 1): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + count);
  }

  /** Empty if nothing was left out. */
  get line(): string {
    const { counts } = this;
    const words = Object.entries(WORDS).flatMap(([kind, word]) => (counts.get(kind) ? word : []));
    const list = words.join(", ").replace(/, ([^,]*)$/, " and $1");
    if (!counts.has("levels")) return list && `Add --full to see the ${list} that were left out.`;
    return `Raise --depth to see the levels below${list && ", and add --full to see the rest"}.`;
  }
}
