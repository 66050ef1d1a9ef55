// The names of a test runner's callbacks, as callbacks.ts writes them and `show` reads them.

/** `t.test`, but not the `schema.test` of a validator. */
const OWNER = /(?:(?:\w{1,3}|context|parent|\w+Test|Deno|QUnit)\.)?/.source;
const MODIFIERS =
  /(?:\.(?:only|skip|todo|serial|concurrent|sequential|failing|fails|each|for|skipIf|runIf)(?:\(\))?)*/
    .source;
const CALLEE = `${OWNER}(?:it|fit|test|specify)${MODIFIERS}`;

const TEST_CALLEE = RegExp(`^${CALLEE}$`);
/** The group is what is between the parentheses. A very long name has been cut. */
const TEST_NAME = RegExp(`^${CALLEE}\\((?!\\)\\.)(.*)(?:\\) callback|… \\d+ more)$`, "s");
const LITERAL_TITLE = /^("(?:[^"\\]|\\.)*")(?:, .*)?$/s;
const BETWEEN_TESTS =
  /^(\w+\.)*((before|after)(Each|All)?|setup|teardown|suite(Setup|Teardown)?|[xf]?describe|context)(\.\w+(\(\))?)*\(.*\) callback$/s;

/** `it`, `test.only`, `it.each()` or `t.test`. */
export const isTestCallee = (callee: string): boolean => TEST_CALLEE.test(callee);

/** `adds` for `it("adds") callback`. A computed title is given as it is written. Undefined for any other name. */
export function titleIn(name: string): string | undefined {
  const written = TEST_NAME.exec(name)?.[1];
  const literal = written && LITERAL_TITLE.exec(written)?.[1];
  try {
    return literal ? (JSON.parse(literal) as string) : written;
  } catch {
    return written; // A log may hold any name.
  }
}

/** Whether this is the name of a hook's callback or a suite's, which shows that the last test is over. */
export const isBetweenTests = (name: string): boolean => BETWEEN_TESTS.test(name);
