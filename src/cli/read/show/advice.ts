// What `show` says when its options choose nothing, or may have chosen too little.
import { escape, quote } from "../../../runtime/internal.js";
import { displayName } from "../../name-pattern.js";
import type { LogEvent } from "../input/event.js";

const MOST_SUGGESTED = 5;
const LONGEST_COMPARED = 200;

const RUNNERS_FILTER =
  "The surest way to trace one test is the runner's own filter, as in " +
  '`run --trace src --out trace.jsonl -- vitest run -t "the title"`. Mocha\'s option is -g.';
const NO_TESTS =
  "this trace has no test. To record tests, trace their files too, as in " +
  "`run --trace src --trace test --out trace.jsonl -- npm test`. ";

/** An option that names functions, such as `--under`, with its text. */
export interface NameOption {
  flag: string;
  text: string;
  matches(name: string, file: string): boolean;
}

/** The functions of a log, whether they are chosen or not. */
export class KnownFunctions {
  /** For each file, the names in it. */
  private readonly byFile = new Map<string, Set<string>>();

  add({ kind, name, file }: LogEvent): void {
    if (kind === "value") return;
    const names = this.byFile.get(file);
    if (names) names.add(name);
    else this.byFile.set(file, new Set([name]));
  }

  /** The names, as the short view prints them, of the functions that pass `test`. */
  names(test: NameOption["matches"] = () => true): string[] {
    return [...this.byFile].flatMap(([file, names]) =>
      [...names].filter((name) => test(name, file)).map((name) => displayName(name, file)),
    );
  }
}

export const hookWasGuessed = (name: string): string =>
  `${escape(name)} was taken for a hook, so the calls from there on are not shown as the test's. ` +
  "If the test was still running, trace it alone with the runner's own filter.";

/** For a `--test` that no title matches. */
export function noSuchTest(text: string, titles: Set<string>): string {
  if (!titles.size) return NO_TESTS + RUNNERS_FILTER;
  return (
    `no chain matches, because no test has the title ${quote(text)}. A title is recorded as the source ` +
    `writes it, before any value is put in. The nearest titles are:${nearest(text, titles)}\n${RUNNERS_FILTER}`
  );
}

export function noSuchChain(
  options: NameOption[],
  grep: string | undefined,
  functions: KnownFunctions,
): string {
  const unknown = options.find(({ matches }) => !functions.names(matches).length);
  if (unknown) {
    return (
      `no chain matches, because no call has the name in ${unknown.flag} ${quote(unknown.text)}. ` +
      `The nearest names are:${nearest(unknown.text, functions.names())}\n` +
      `A function is missing if it never ran, or if --trace left its file out. ${RUNNERS_FILTER}`
    );
  }
  const namesakes = grep ? functions.names().filter((name) => name.includes(grep)) : [];
  if (!grep || !namesakes.length) return "no chain matches";
  return (
    "no chain matches. --grep searches values, and not the names of functions. To find calls by name, " +
    `use --under or --callers. The nearest names are:${nearest(grep, namesakes)}`
  );
}

/** A list of the candidates that share most pairs of letters with `text`, by the Sørensen–Dice coefficient. */
function nearest(text: string, candidates: Iterable<string>): string {
  const wanted = bigramsOf(text.replaceAll("*", ""));
  return [...new Set(candidates)]
    .map((candidate) => {
      const own = bigramsOf(candidate);
      const shared = [...own].filter((pair) => wanted.has(pair)).length;
      return { candidate, similarity: shared / (own.size + wanted.size) };
    })
    .sort((a, b) => b.similarity - a.similarity)
    .slice(0, MOST_SUGGESTED)
    .map(({ candidate }) => `\n  ${escape(candidate)}`)
    .join("");
}

function bigramsOf(text: string): Set<string> {
  const letters = ` ${text.slice(0, LONGEST_COMPARED).toLowerCase().replace(/[.\s]/g, " ")} `;
  return new Set(Array.from(letters.slice(1), (_, index) => letters.slice(index, index + 2)));
}
