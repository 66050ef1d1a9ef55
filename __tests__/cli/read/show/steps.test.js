// Steps in `show`, from the lines that a real expansion writes.
import { collectLines, load } from "../../../support/build.js";
import { shortRows, show } from "../../../support/logs.js";

function traceOf(body, ...args) {
  const lines = collectLines({ format: "json" });
  try {
    load(`export function f(items) { TRACE_FUNCTION({ steps: true });\n${body}\n}`).f(...args);
  } catch (error) {
    expect(error).toBe("meant");
  }
  return lines.join("");
}
const upTo = (count) => Array.from({ length: count }, (_, n) => n);
const stepRows = async (...args) =>
  (await shortRows(...args))
    .filter((row) => /^ {2}\S/.test(row))
    .map((row) => row.trim().replace(/ {2}:\d+$/, ""));

test("a step is one short row with its line, and the full view has it as any value", async () => {
  const trace = traceOf("let a = 1, b = 1;\nif (a === b) switch (a) {}");
  expect((await shortRows(trace)).slice(1)).toEqual([
    "  a = 1, b = 1  :2",
    "  if (a === b) → true  :3",
    "  switch (a) → 1  :3",
  ]);
  expect((await show(trace)).slice(1)).toEqual([
    "  f: a=1, b=1",
    "  f: if a === b=true",
    "  f: switch a=1",
  ]);
});

test("a long loop shows its first turns and its last", async () => {
  const rows = await stepRows(
    traceOf("let sum = 0;\nfor (const n of items) {\nsum += n;\n}\nsum *= 2;", upTo(100)),
  );
  expect(rows.join("; ")).toBe(
    "sum = 0; n = 0; sum = 0; n = 1; sum = 1; n = 2; sum = 3; … 95 more turns; n = 98; sum = 4851; n = 99; sum = 4950; sum = 9900",
  );
});

test("a turn that goes another way is shown whole", async () => {
  const rows = await stepRows(
    traceOf("for (let i = 0; i < 100; i++) {\nif (i === 50)\nitems = i;\n}"),
  );
  expect(rows.filter((row) => /^(i =|…|items)/.test(row)).join("; ")).toBe(
    "i = 0; i = 1; i = 2; … 46 more turns; i = 49; i = 50; items = 50; … 48 more turns; i = 99; i = 100",
  );
});

test("so is a turn whose value stands out", async () => {
  const prices = upTo(50).map((n) => (n === 30 ? 0 : n + 1));
  expect(await stepRows(traceOf("for (const price of items) ;", prices))).toContain("price = 0");
});

test("nested loops and a loop on one line are folded too", async () => {
  for (const body of [
    "for (const a of items) {\nfor (const b of items) {\nlet c = b;\n}\n}",
    "let n = 0; while (n < 999) n++;",
  ]) {
    expect((await stepRows(traceOf(body, upTo(40)))).length).toBeLessThan(40);
  }
});

test("a short loop is shown whole", async () => {
  expect(await stepRows(traceOf("for (const n of items) ;", upTo(5)))).toHaveLength(5);
});

test.each(["n = 3", "n=3"])("--grep %j finds a step", async (text) => {
  expect(await stepRows(traceOf("for (const n of items) ;", upTo(9)), "--grep", text)).toEqual([
    "n = 3",
  ]);
});

test("--failed shows the last steps before the throw", async () => {
  const rows = await stepRows(
    traceOf('for (const n of items) ;\nthrow "meant";', upTo(30)),
    "--failed",
  );
  expect(rows).toEqual(["… 20 steps", ...upTo(10).map((n) => `n = ${n + 20}`)]);
});
