import { mask } from "./masking/mask.js";
import type { IsSecret } from "./masking/secret-names.js";
import type { Label } from "./notations.js";
import { LONGEST_NAME } from "./text.js";

/** A name, judged and spelled once. */
export interface Key extends Label {
  isSecret: boolean;
  /** About what it takes in a line, with its punctuation. */
  size: number;
}

const MOST_CACHED = 2000;

/** Remembers what `work` makes of each name. It forgets all now and then, as names can be data. */
export function byName<Answer>(work: (name: string) => Answer): (name: string) => Answer {
  let answers = new Map<string, Answer>();
  return (name) => {
    let answer = answers.get(name);
    if (answer === undefined) {
      answer = work(name);
      if (answers.size >= MOST_CACHED) answers = new Map();
      if (name.length <= LONGEST_NAME) answers.set(name, answer);
    }
    return answer;
  };
}

export function keyCache(
  spell: (name: string) => Label,
  isSecret: IsSecret | undefined,
): (name: string) => Key {
  return byName((name) => {
    const shown = mask(name, LONGEST_NAME, isSecret);
    const { first, later } = spell(shown);
    return { first, later, isSecret: !!isSecret?.(name), size: shown.length + 4 };
  });
}
