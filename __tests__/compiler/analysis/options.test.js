import { BUILDS, compile, run } from "../../support/build.js";

const entries = (events) => events.filter(({ kind }) => /^(enter|parameters)$/.test(kind));

const covered = (source, options = "callbacks: true", build = {}) =>
  [
    ...compile(`TRACE_ALL_FUNCTIONS({ ${options} }); ${source}`, {
      file: "src/a.tsx",
      ...build,
    }).matchAll(/_site\("src\/a.tsx", \d+, \d+, ("(?:[^"\\]|\\.)*")/g),
  ].map(([, name]) => JSON.parse(name));

describe("callbacks", () => {
  test.each([
    [`app.post("/orders", auth, async (req, res) => {});`, `app.post("/orders") callback`],
    [`app.get('/', guarded(() => {}));`, `app.get("/", guarded()) callback`],
    [`app.use([cors, function () {}]);`, "app.use() callback"],
    [`router.route("/a").get(() => {});`, `router.route("/a").get() callback`],
    [`this.rows?.map((() => {}) as F);`, "this.rows.map() callback"],
    [`(await load(1))[key]\n  .then(() => {});`, "load()[…].then() callback"],
    [
      `rows${".filter(isReady)".repeat(5)}.toSorted(byName).toReversed().forEach(() => {});`,
      "rows….forEach() callback",
    ],
    [`rows${".next()".repeat(200)}.forEach(() => {});`, "rows….forEach() callback"],
    ["on(`adds\n${n} rows`, () => {});", `on("adds … rows") callback`],
    [`on("${"long ".repeat(99)}", () => {});`, `on("${"long ".repeat(8)}…") callback`],
    [`it("${"long ".repeat(30)}/a?b=1", () => {});`, `it("${"long ".repeat(30)}/a?b=1") callback`],
    ["test(`adds ${n} rows`, () => {});", "test(`adds ${n} rows`) callback"],
    [`t.test("a " + kind, { skip: false }, () => {});`, `t.test("a " + kind) callback`],
    [`it.only.each([1])("adds %i", () => {});`, `it.only.each()("adds %i") callback`],
    ["test.each`a`('adds $a', () => {});", `test.each()("adds $a") callback`],
    [`test.serial("adds", function named() {});`, `test.serial("adds") callback`],
    [`it("adds", fakeAsync(() => {}));`, `it("adds", fakeAsync()) callback`],
    [`schema.test("even", function isEven() {});`, "isEven"],
    [`connect("redis://app:pw@db/0?key=k", () => {});`, `connect("redis://db/0?…") callback`],
    [`verify(token, "s3cret", () => {});`, "verify() callback"],
    [`new Promise((resolve) => {});`, "new Promise() callback"],
    [`on(ready ? () => {} : null);`, "on() callback"],
    [`on(function () {}.bind(this));`, "on() callback"],
    [`<ui.Button onClick={() => {}} />;`, "<ui.Button onClick> callback"],
    [`<Theme>{() => {}}</Theme>;`, "<Theme> callback"],
    [`(() => {})();`, "<iife>"],
    [`function main() { (function () {}).call(this); }`, "main.<iife>"],
    [`const add = (a) => (b) => (c) => {};`, "add.<returned>"],
    [`const steps = [first, () => {}];`, "steps[1]"],
    [`const log = given || (() => {});`, "log"],
    [`function main() { throw () => {}; }`, "main.<anonymous>"],
  ])("%s", (source, name) => {
    expect(covered(source).at(-1)).toBe(name);
  });

  test("with exported, they go with the function that they are in", () => {
    const source = `app.get("/", () => {}); export function open() { a(() => b(() => {})); } function shut() { c(() => {}); }`;
    expect(covered(source, "callbacks: true, exported: true")).toEqual([
      `app.get("/") callback`,
      "open",
      "a() callback",
      "b() callback",
    ]);
  });

  test.each(Object.entries(BUILDS))("they run as they did: %s", (_, build) => {
    const { events, exports } = run(
      `TRACE_ALL_FUNCTIONS({ callbacks: true });\nexport const got = [[1].map((n) => n + 1), [() => {}][0].name];`,
      build,
    );
    expect(exports.got).toEqual([[2], ""]);
    expect(events).toMatchObject([
      { name: "[…].map() callback", values: { n: 1 }, location: { line: 2, column: 29 } },
      { result: 2 },
    ]);
  });
});

describe("what runs away from its module is left alone", () => {
  test.each([
    `function half(x) { "worklet"; const inner = () => db.get(check()); return x / 2; }`,
    `import { useDerivedValue } from "react-native-reanimated"; useDerivedValue(() => db.get(check()));`,
    `page.evaluate(() => { function inner() { check(db.get()); } });`,
    `vi.hoisted(() => db.get(check()));`,
  ])("%s", (source) => {
    const common = `import db from "db"; function check(at = CURRENT_LOCATION()) { TRACE_FUNCTION(); }`;
    const last = (code) => code.slice(code.indexOf("marker"));
    for (const macro of [
      "TRACE_ALL_FUNCTIONS({ callbacks: true })",
      "TRACE_CALLS(db)",
      "PASS_LOCATION(db)",
    ]) {
      expect(last(compile(`${macro}; ${common} marker; ${source}`))).toBe(
        last(compile(`import db from "db"; marker; ${source}`)),
      );
    }
  });

  test("the defaults of a Vue component's props", () => {
    const source = `TRACE_ALL_FUNCTIONS({ callbacks: true }); function save() {}
      const props = withDefaults(defineProps({ n: { validator: (n) => n } }), { rows: () => [] });
      const { tags = () => [] } = defineProps();`;
    const code = compile(source, { file: "src/App.vue" });
    expect(code.match(/_site\(.*/g)).toEqual([expect.stringContaining('"save"')]);
  });

  test("a file of worklets", () => {
    expect(compile(`"worklet"; TRACE_ALL_FUNCTIONS(); function f() {}`)).not.toContain("_site");
  });
});

describe.each(Object.entries(BUILDS))("this: %s", (_, build) => {
  test("is the first value, where there is a receiver", () => {
    const { events, exports } = run(
      `TRACE_ALL_FUNCTIONS({ this: true, callbacks: true });
      class Base { constructor(n) {} }
      class Db extends Base { constructor(n) { super(n); } get(n) { [0].forEach((n) => {}); } field = (n) => {}; }
      function Old() {} Old.prototype.put = function (n) {};
      function plain(n) {}
      export const db = new Db(1); db.get(1); db.field(1); Old.prototype.put.call(db, 1); plain(1);`,
      build,
    );
    expect(entries(events).map(({ name, values }) => `${name}(${Object.keys(values)})`)).toEqual([
      "Db.constructor(n)",
      "Base.constructor(n)",
      "Db.get(this,n)",
      "[…].forEach() callback(n)",
      "Db.field(this,n)",
      "Old.put(this,n)",
      "plain(n)",
    ]);
    expect(entries(events)[2].values.this).toBe(exports.db);
  });

  test("is not read before super()", () => {
    const { events } = run(
      `class A extends Object { constructor() {
        const early = () => { TRACE_FUNCTION({ this: true }); };
        early(); TRACE_ALL_PARAMETERS({ this: true });
        super(TRACE_ALL_PARAMETERS({ this: true }));
        TRACE_ALL_PARAMETERS({ this: true }); (() => TRACE_ALL_PARAMETERS({ this: true }))();
      } } new A();`,
      build,
    );
    expect(entries(events).map(({ values }) => "this" in values)).toEqual([
      false,
      false,
      false,
      true,
      true,
    ]);
  });
});

test.each([
  [
    "function f() { TRACE_FUNCTION({ await: true, root: true }); }",
    "{}, { await: true, root: true })",
  ],
  ["TRACE_ALL_FUNCTIONS({ await: true }); function f() {}", "{}, { await: true })"],
  ["function f() { TRACE_FUNCTION({ await: false, root: false }); }", "_enter(_at, {})"],
  ["TRACE_CALLS(fetch, { await: true }); fetch();", `{ name: "fetch", await: true })`],
  ["const latch = { await() {} }; TRACE_CALLS(latch); latch.await();", `{ name: "latch.await" })`],
])("the runtime is told: %s", (source, code) => {
  expect(compile(source).replace(/\s+/g, " ")).toContain(code);
});

test.each([
  ["TRACE_CALLS(fetch, { await: true, through: hook });", "await has no effect with through"],
  ["const options = { await: true }; TRACE_CALLS(fetch, options);", "as an object literal"],
  ["TRACE_CALLS(fetch, { await: 1 });", "Write true or false"],
  ["TRACE_ALL_FUNCTIONS({ root: true });", `unknown option "root"`],
  ["() => ALL_PARAMETERS({ this: true });", `unknown option "this"`],
])("refused: %s", (source, message) => {
  expect(() => compile(source)).toThrow(message);
});
