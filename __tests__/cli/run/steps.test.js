// Whatever has compiled a file, `--steps` gives the steps that the macro gives on its source, or fewer.
import { collectEvents, load } from "../../support/build.js";
import { byBabel, byEsbuild, bySwc, byTsc, traced } from "../../support/compilers.js";
import { stepsIn } from "../../support/steps.js";

const SOURCE = `export let calls = 0;
const enum Mode { Fast = 2 }
class Counter { count = 0;
  add(by: number) { this.count += by; this.count++; }
}
export default async function (items: { price: number }[], options?: { extra?: number }) {
  let total: number = 0, last;
  const first = items[0]!, { price: cost, more = 5 } = first as any;
  calls += 1;
  for (const { price } of items) {
    if (!(price < 5) && (total as number) !== 1) total += price;
    else if (options?.extra) continue;
    else last = price;
  }
  for (let i = 0, j = 2; i < j; i++, j--) { let total = i; total--; }
  while (total > 8) total = await half(total);
  switch (items.length) { case Mode.Fast: new Counter().add(cost + more); }
  do { last = half(await total); } while (!last);
  if (last !== total) { return 1; } else { calls = 7; }
}
function half(n: number) { const result = n / 2; return result; }`;

async function stepsOf(loadExports) {
  const events = collectEvents();
  const result = await loadExports().default([{ price: 4 }, { price: 9 }]);
  return { result, steps: stepsIn(events, true) };
}
const expected = () => stepsOf(() => load(`${SOURCE}\nTRACE_ALL_FUNCTIONS({ steps: true });`));
const under = (compile, steps = ["*"]) => stepsOf(() => traced(compile(SOURCE), { steps }));

test.each([
  ["tsc", byTsc("es2022")],
  ["tsc, ES2015", byTsc("es2015")],
  ["esbuild", byEsbuild({})],
  ["esbuild, as tsx has it", byEsbuild({ minifyWhitespace: true, keepNames: true })],
  ["esbuild, with new names", byEsbuild({ minifyIdentifiers: true, minifyWhitespace: true })],
  ["Babel", byBabel({ node: "20" })],
  ["SWC", bySwc("es2022")],
  ["SWC, ES2015", bySwc("es2015")],
])("%s gives every step", async (_, compile) => {
  expect(await under(compile)).toEqual(await expected());
});

test.each([
  ["tsc, ES5", byTsc("es5")],
  ["Babel, ES5", byBabel({ ie: "11" })],
  ["Babel, ES2015", byBabel({ node: "6.5" })],
  ["SWC, ES5", bySwc("es5")],
  ["esbuild, minified", byEsbuild({ minify: true })],
])("%s gives no wrong step", async (_, compile) => {
  const [own, right] = [await under(compile), await expected()];
  expect(own.result).toBe(right.result);
  expect(own.steps).toContainEqual(expect.stringMatching(/^(4:21 this.count=9|11:50 total=9)$/));
  expect(own.steps.filter((step) => !right.steps.includes(step))).toEqual([]);
});

test("esbuild maps no part of `n++;` or `return;`, and they have their places", async () => {
  const source = "export function f(n: number) {\n    n++;\n    return;\n}";
  const events = collectEvents();
  traced(byEsbuild({})(source), { steps: ["f"] }).f(1);
  expect([stepsIn(events, true), events.at(-1).at.line]).toEqual([["2:5 n=2"], 3]);
});

test("each part of a pattern that tsc has split has a step", () => {
  const events = collectEvents();
  traced(byTsc("es5")("export function f(a, b) { [a, b] = [b, a]; }"), { steps: ["f"] }).f(1, 2);
  expect(stepsIn(events)).toEqual(["a=2", "b=1"]);
});

test.each([
  ["a === b", "a !== b", []],
  ["(a)", "! a", []],
  ["!a && b", "!a || b", []],
  ["a && !b", "a && +b", []],
  ["a?.b", "a&&b", ["if a?.b=false"]],
  ["a?.b", "a||b", []],
])("the condition %s, compiled to %s, has the steps %j", (written, compiled, steps) => {
  const code = byTsc("es2022")(`export function f(a, b) { if (${written}) return; }`);
  const events = collectEvents();
  traced(code.replace(`if (${written})`, `if (${compiled})`), { steps: ["f"] }).f(0, 0);
  expect(stepsIn(events)).toEqual(steps);
});

test("with the source lost, there is no step", async () => {
  expect((await under(byTsc("es2022", false))).steps).toEqual([]);
});

test("the patterns choose the functions, and a default export goes by its file's name", async () => {
  const linesWith = async (...patterns) => [
    ...new Set((await under(byTsc("es2022"), patterns)).steps.map((step) => parseInt(step))),
  ];
  expect(await linesWith("half", "*.add")).toEqual([21, 4]);
  expect(await linesWith("a")).toEqual([7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 19]);
  expect(await linesWith("add")).toEqual([]);
});
