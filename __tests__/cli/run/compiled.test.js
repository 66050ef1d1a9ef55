// Whatever has compiled a file, `--trace` gives the events that the macro gives on its source.
import { collectEvents, load } from "../../support/build.js";
import { byBabel, byEsbuild, bySwc, byTsc, traced } from "../../support/compilers.js";

const SOURCE = `export function first() { return 0; }
enum Kind { A }
namespace Space { export function inside(a: number) { enum Local { B } return a + Local.B; } }
class Base { plain = 1; }
export class Shop extends Base {
  static open = (day: string) => day;
  handle = (event: object) => event;
  constructor(public name: string, private size = 2) { super(); }
  get label() { return this.name; }
  set label(text: string) { this.name = text; }
  static make(...names: string[]) { return new Shop(names[0]); }
  async load({ id, more: [head] }: any, tries = 3, ...rest: number[]) { return await later(id + head); }
  *walk(from: number) { yield step(from); return step(from + 1); }
  ["com" + "puted"]() { return Kind.A; }
}
const later = async (value: number) => { await null; return step(value); };
const step = (n: number): number => n;
const curried = (a: number) => (b: number) => () => a + b;
const api = { get(key: string, fallback = () => 1) { return fallback(); }, put: async function () {} };
async function fails(password: string) { await null; throw new Error("no"); }
export default async function () {
  const shop = Shop.make("tea", "pot");
  shop.label = shop.label;
  shop.handle({});
  Shop.open("Monday");
  (shop as any).computed();
  first();
  Space.inside(1);
  curried(1)(2)();
  api.get("key");
  for (let i = 0; i < 2; i++) [i].forEach((item) => step(item + i));
  const walk = shop.walk(1);
  walk.next();
  walk.next();
  await api.put();
  try { await fails("pw"); } catch {}
  return shop.load({ id: 1, more: [2] }, undefined, 4);
}`;

async function eventsOf(exports) {
  const events = collectEvents();
  const result = await exports.default();
  const names = new Map(events.map(({ id, name }) => [id, name]));
  const shown = (value) =>
    typeof value === "function" || value?.plain ? typeof value : JSON.stringify(value);
  const lines = events.map(({ kind, name, location, values, result, parent }) =>
    kind === "enter"
      ? `${name}(${Object.entries(values).map(([key, value]) => `${key}=${shown(value)}`)}) ` +
        `${location.file}:${location.line}:${location.column} under ${names.get(parent)}`
      : `${kind} ${name} ${name.endsWith("constructor") ? "" : shown(result)}`,
  );
  return { result, lines };
}

const expected = () =>
  eventsOf(load(`${SOURCE}\nTRACE_ALL_FUNCTIONS({ callbacks: true, await: true });`));

test.each([
  ["tsc, ES2022", byTsc("es2022")],
  ["tsc, ES2017", byTsc("es2017")],
  ["tsc, ES2015", byTsc("es2015")],
  ["tsc, ES5", byTsc("es5")],
  ["esbuild", byEsbuild({})],
  ["esbuild, as tsx has it", byEsbuild({ minifyWhitespace: true, keepNames: true })],
  ["esbuild, ES2015", byEsbuild({ target: "es2016", supported: { destructuring: true } })],
  ["esbuild, with new names", byEsbuild({ minifyIdentifiers: true, minifyWhitespace: true })],
  ["Babel", byBabel({ node: "20" })],
  ["Babel, ES2015", byBabel({ node: "6.5" })],
  ["SWC", bySwc("es2022")],
  ["SWC, ES2015", bySwc("es2015")],
])("%s", async (_, compile) => {
  expect(await eventsOf(traced(compile(SOURCE)))).toEqual(await expected());
});

test.each([
  ["Babel", byBabel({ ie: "11" })],
  ["SWC", bySwc("es5")],
])("%s, ES5, gives the same calls", async (_, compile) => {
  const withoutValues = ({ result, lines }) => [
    result,
    lines.map((line) => line.replace(/\(.*\)/, "")),
  ];
  expect(withoutValues(await eventsOf(traced(compile(SOURCE))))).toEqual(
    withoutValues(await expected()),
  );
});

test.each([
  ["tsc", byTsc("es2022", false)],
  ["tsc, ES2015", byTsc("es2015", false)],
  ["esbuild, with new names", byEsbuild({ minifyIdentifiers: true, sourcesContent: false })],
])("with the source lost, %s still gives names and lines, and no helper", async (_, compile) => {
  const { result, lines } = await eventsOf(traced(compile(SOURCE)));
  expect(result).toBe(3);
  expect(lines).toContain("step(n=3) src/a.ts:17:14 under later");
  expect(lines).toContain(
    "Shop.load(id=1,head=2,tries=3,rest=[4]) src/a.ts:12:9 under " +
      /under (.*)/.exec(lines.find((line) => line.startsWith("Shop.make")))[1],
  );
  expect(lines.filter((line) => /__|iife|\.js:/.test(line))).toEqual([]);
});
