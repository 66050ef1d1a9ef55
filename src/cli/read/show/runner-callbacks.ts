// A trace does not say who called a function that has no traced caller. These are the signs that tell a
// runner's callback, such as a named hook, from one that a test has scheduled, such as a timer's.
import { isValueWord } from "../../../runtime/internal.js";
import type { LogEvent } from "../input/event.js";

const TEST_FILE = /(^|\/)(tests?|specs?|__tests__|e2e)[/.]|[._-](test|spec)s?\.\w+$/;

/** The functions that call back later, and the objects whose methods do. */
const SCHEDULER =
  /^(.*\.)?(set(Timeout|Interval|Immediate)|nextTick|queueMicrotask|request\w+|then|catch|finally|on|once|add\w*Listener|subscribe|listen|close|end|create\w*Server|get|post|put|patch|delete|all|use|(read|write)File|exec\w*)\(|^(new |(fs|https?|net)\.)/;
/** `request(app).get("/").expect(200) callback` */
const CHAINED = /[)…]\.\w/;
/** The parameters of a request handler, and of a callback in the style of Node. */
const OTHER_PARAMETER = /^_?(req|res|response|err|error)$/;
const STRINGS = /"(?:[^"\\]|\\.)*"/g;

/** `dbTest("adds") callback`, `math.only("adds") callback`, `dbTest.each()("adds") callback`. */
const TITLED =
  /^[\w$]+(?:\.(?:only|skip|serial|concurrent|sequential|fails|failing|each|for|skipIf|runIf)(?:\(\))?)*\(("(?:[^"\\]|\\.)*")(?:, .*)?\) callback$/s;

export const isTestFile = (file: string): boolean => TEST_FILE.test(file);

/** `dbTest("adds") callback`, by the name alone. */
export const isTestHelper = (name: string): boolean =>
  /^(\w*(Test|It|Spec)|(test|it)[A-Z]\w*)\b/.test(name);

/** The fixtures of Playwright and Vitest take a function `use`, and often have a file of their own. */
export function isFixture({ fields }: LogEvent): boolean {
  const use: unknown = Object(fields.values).use;
  return typeof use === "string" && use.startsWith("[Function");
}

/** For the entry of a call with no parent, in a file that has tests. */
export function mayBeRunners({ name, depth, fields }: LogEvent): boolean {
  const callee = name.replace(STRINGS, "");
  const values: Record<string, unknown> = Object(fields.values);
  // A runner gives a hook `done` or a context, and never a string or a number.
  const [first] = callee.endsWith(" callback") ? [] : Object.values(values);
  const hasData = typeof first === "number" || (typeof first === "string" && !isValueWord(first));
  const hasOtherCaller = hasData || Object.keys(values).some((key) => OTHER_PARAMETER.test(key));
  return !depth && !hasOtherCaller && !SCHEDULER.test(callee) && !CHAINED.test(callee);
}

/** The title in the name of a runner's callback that is not one of `it` or `test`. A long title has been cut. */
export function otherTitleIn(name: string): string | undefined {
  const literal = TITLED.exec(name)?.[1];
  try {
    return literal && (JSON.parse(literal) as string);
  } catch {
    return undefined; // A log may hold any name.
  }
}
