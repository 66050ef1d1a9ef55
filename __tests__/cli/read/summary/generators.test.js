// The time for which a generator waits at `yield` is its consumer's.
import { selfTimesOf } from "../../../support/fake-clock.js";

test.each([
  ["yield", "function* lex() { for (let i = 0; i < 3; i++) { work(1); yield i; } }", {}],
  ["a bare yield", "function* lex() { for (let i = 0; i < 3; i++) { work(1); yield; } }", {}],
  [
    "yield*",
    "function* push() { work(2); yield 1; } function* lex() { for (let i = 0; i < 3; i++) { work(1); yield* push(); } }",
    { lex: [3, 9], push: [6, 6], parse: [30, 39] },
  ],
])("%s", async (_, lexer, others) => {
  const times = await selfTimesOf(`${lexer}
    function parse() { for (const token of lex()) work(10); }
    parse();`);
  expect(times).toEqual({ lex: [3, 3], parse: [30, 33], ...others });
});

test("a generator that is left early, or that several calls step", async () => {
  const times = await selfTimesOf(`
    function* count() { for (;;) { work(1); yield 0; } }
    function take(numbers) { numbers.next(); work(5); }
    function main() { const numbers = count(); take(numbers); work(20); take(numbers); work(20); numbers.return(); }
    main();`);
  expect(times).toMatchObject({ count: [2, 2], take: [10, 12], main: [40, 52] });
});

test("an async generator's awaits are still its own", async () => {
  const times = await selfTimesOf(`
    async function* pages() { for (let i = 0; i < 2; i++) { await Promise.resolve(3).then(work); yield i; } }
    async function main() { for await (const page of pages()) work(10); }
    globalThis.done = main();`);
  expect(times).toEqual({ pages: [6, 6], main: [20, 26] });
});
