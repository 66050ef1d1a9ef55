// `lines: true`, with V8's own stack as the judge.
import fc from "fast-check";
import vm from "node:vm";
import { collectEvents, collectLines, compile, load, run } from "../../support/build.js";

/** Each `probe()` is on the first line of its statement, which is all that a place names. */
function bodies(suspension) {
  const simple = fc.constantFrom(
    "probe();",
    "var v = probe();",
    "if (flip()) return probe();",
    "if (flip()) throw probe();",
    ...(suspension ? [`probe(${suspension} 1);`] : []),
  );
  const inLoop = fc.constantFrom("", "if (flip()) continue;", "if (flip())\nbreak;");
  return fc.letrec((tie) => {
    const block = (shape) =>
      fc.tuple(tie("list"), tie("list"), inLoop).map(([a, b, jump]) => shape(a, b, jump));
    return {
      list: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((all) => all.join("\n")),
      statement: fc.oneof(
        { maxDepth: 3 },
        simple,
        block(
          (a, b) =>
            `if (probe() && flip()) {\n${a}\n}\nelse if (probe() && flip())\nprobe();\nelse {\n${b}\n}`,
        ),
        block(
          (a, b, jump) =>
            `for (let i = probe() * 0;\nprobe() && i < 2;\nprobe(i++)) {\n${a}\n${jump}\n${b}\n}`,
        ),
        block((a, b, jump) => `while (probe() && flip()) {\n${a}\n${jump}\n}`),
        block((a, b, jump) => `do {\n${a}\n${jump}\n}\nwhile (probe() && flip());`),
        block((a, b, jump) => `for (const item of two()) {\n${a}\n${jump}\n${b}\n}`),
        block((a) => `for (const key in { a: probe() })\n{\n${a}\n}`),
        block((a, b) => `switch (probe() && flip()) {\ncase true:\n${a}\ndefault:\n${b}\n}`),
        block((a, b) => `try {\n${a}\n} catch {\n${b}\n}`),
        block((a) => `try {\n${a}\n} finally {\nprobe();\n}`),
      ),
    };
  }).list;
}

const program = (head, body) => `
  let flips = 0;
  const flip = () => ++flips % 3 === 0 && flips < 200;
  const callersLine = () => Number(/:(\\d+):\\d+\\)?$/.exec(new Error().stack.split("\\n")[3])[1]);
  function probe() { TRACE_FUNCTION(); return callersLine(); }
  const two = (left = 2) => ({ [Symbol.iterator]: () => ({ next() { TRACE_FUNCTION(); return { done: !left--, line: callersLine() }; } }) });
  export ${head} f() {
    TRACE_FUNCTION({ lines: true });
    ${body}
    return probe();
  }`;

test.each([
  ["function", ""],
  ["async function", "await"],
  ["function*", "yield"],
  ["async function*", "yield await"],
])("`from` and `at` in any %s", async (head, suspension) => {
  const events = collectEvents();
  const property = fc.asyncProperty(bodies(suspension), async (body) => {
    events.length = 0;
    const { f } = load(program(head, body));
    try {
      const result = await f();
      while (result.next && !(await result.next()).done);
    } catch (error) {
      if (typeof error !== "number") throw error;
    }
    const probes = events.slice(1, -1);
    const places = probes.filter(({ kind }) => kind === "enter").map(({ from }) => from.line);
    expect(places).toEqual(
      probes.filter(({ kind }) => kind === "return").map(({ result }) => result.line ?? result),
    );
    const { at, result, error } = events.at(-1);
    expect(at.line).toBe(result ?? error);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

const placesOf = (source) =>
  run(source).events.map(({ kind, name, from, at }) =>
    [kind, name, from ?? at]
      .filter(Boolean)
      .join(" ")
      .replace(/src\/a.ts:| in function.*/g, ""),
  );

test("a place is the statement's start, and an arrow's expression counts as one", () => {
  expect(
    placesOf(`TRACE_ALL_FUNCTIONS({ lines: true });
const sum = (items) => items.length;
function total(cart) { if (!cart) return 0; return sum(cart); }
total(); total([]);`),
  ).toEqual([
    "enter total",
    "return total 3:35",
    "enter total",
    "enter sum 3:45",
    "return sum 2:24",
    "return total 3:45",
  ]);
});

test("`continue` leads to its own loop's iterator", () => {
  const places = placesOf(`function next() { TRACE_FUNCTION(); return { done: left-- < 1 }; }
let left = 1;
function f() { TRACE_FUNCTION({ lines: true });
outer: for (const a of { [Symbol.iterator]: () => ({ next }) })
for (const b of [1]) continue outer; }
f();`);
  expect(places.filter((place) => place.startsWith("enter next"))).toEqual([
    "enter next 4:8",
    "enter next 4:8",
  ]);
});

test("a `finally` that returns is where the call ends", () => {
  const source =
    "function f() { TRACE_FUNCTION({ lines: true });\ntry { return 1; }\nfinally { return 2; } }\nf();";
  expect(placesOf(source).at(-1)).toBe("return f 3:11");
});

test("a timer's callback has no `from`, and nor has the callee of a function without `lines`", async () => {
  const { events, exports } = run(`function leaf() { TRACE_FUNCTION(); }
    function plain() { TRACE_FUNCTION(); leaf(); }
    export async function f() { TRACE_FUNCTION({ lines: true }); plain(); await new Promise((done) => setTimeout(() => done(leaf()))); }`);
  await exports.f();
  expect(events.filter(({ from }) => from).map(({ name }) => name)).toEqual(["plain"]);
});

test.each([
  ["text", [/→ leaf\(\) from a\.ts:2:16\n/, /← f \S+ undefined \(.*\) at a\.ts:2:16\n/]],
  ["json", [/"from":"src\/a\.ts:2:16"/, /"at":"src\/a\.ts:2:16"/]],
])("in %s", (format, patterns) => {
  const lines = collectLines({ format });
  load("TRACE_ALL_FUNCTIONS({ lines: true }); function leaf() {}\nfunction f() { leaf(); } f();");
  expect([lines[1], lines[3]]).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});

const BRANCHES = (macro) => `export function f(a) { ${macro}
  // A comment.
  if (a > 2) return 1; else if (a > 1) a++; else a--;
  /* istanbul ignore next */
  for (const b of [a]) while (a < b || a < 0) a++;
  try { return a ? 2 : 3; } finally { a = 0; }
}`;

test.each([{ before: ["istanbul"] }, { after: ["istanbul"] }])(
  "Istanbul's figures stay: %j",
  (build) => {
    collectEvents();
    const countsWith = (lines) => {
      const file = `covered-${Object.keys(build)}-${lines}.ts`;
      const { f } = load({ [file]: BRANCHES(`TRACE_FUNCTION({ lines: ${lines} });`) }, build);
      [0, 2].forEach(f);
      const { s, b } = Object.values(vm.runInThisContext("__coverage__")).at(-1);
      return { s, b };
    };
    expect(countsWith(true)).toEqual(countsWith(false));
  },
);

test("stripped, no mark remains", () => {
  expect(compile(BRANCHES("TRACE_FUNCTION({ lines: true });"), { strip: "traces" })).toBe(
    compile(BRANCHES("")),
  );
});
