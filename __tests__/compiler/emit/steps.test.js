// `steps: true`.
import fs from "node:fs";
import {
  collectEvents,
  collectLines,
  compile,
  configureForTest,
  load,
  run,
} from "../../support/build.js";
import { native } from "../../support/native.js";
import { stepsIn } from "../../support/steps.js";

const withSteps = (body, options = "") =>
  `export function f(a, b) { TRACE_FUNCTION({ steps: true, ${options} }); ${body} }`;

function stepsOf(body, ...args) {
  const { events, exports } = run(withSteps(body));
  exports.f(...args);
  return stepsIn(events);
}

describe.each([
  ["a modern target", {}],
  ["ES5", { targets: { ie: "11" } }],
  ["the macros alone", { alone: true }],
  ["istanbul first", { before: ["istanbul"] }],
])("under %s", (_, build) => {
  test("each step is a value event at its statement, under its call", () => {
    const source = `export function fee(items, isMember) { TRACE_FUNCTION({ steps: true });
      let total = 0;
      for (const price of items) {
        total += price;
      }
      if (isMember) total *= 0.9;
      return total;
    }`;
    const { events, exports } = run(source, build);
    expect(exports.fee([4, 9], 0)).toBe(13);
    expect(stepsIn(events, true)).toEqual([
      "2:7 total=0",
      "3:7 price=4",
      "4:9 total=4",
      "3:7 price=9",
      "4:9 total=13",
      "6:7 if isMember=false",
    ]);
    expect(events[1]).toMatchObject({ name: "fee", parent: events[0].id, root: events[0].id });
    expect(events.at(-1).at.line).toBe(7);
  });
});

test.each([
  ["let x, y = 1, { z, w: [v = 3] } = { z: 2, w: [] };", ["y=1 z=2 v=3"]],
  ["a++; --a; a ||= 5; a = b = 7;", ["a=2", "a=1", "a=1", "a=7"]],
  ["const o = { n: 1 }; o.n++; o['n'] *= 2;", ['o={"n":4}', "o.n=2", "o['n']=4"]],
  ["[a, b] = [b, a]; (a as number) = 9;", ["a=2 b=1", "a=9"]],
  ["const o = {}; [o.x, a] = [5, 6];", ['o={"x":5}', "[o.x, a]=[5,6]"]],
  ["a = 3, String(a), b = 4;", ["a=3", "b=4"]],
  ["String(a = 3); if ((b = 0)) ;", ["if b = 0=false"]],
  ["for (let i = 0; i < 1; i++) ;", ["i=0", "for i < 1=true", "i=1", "for i < 1=false"]],
  [
    "for (a = 5; ; a++, b--) if (a > 5) break;",
    ["a=5", "if a > 5=false", "a=6", "b=1", "if a > 5=true"],
  ],
  ["while (a--) continue; do ; while (0);", ["while a--=true", "while a--=false", "while 0=false"]],
  ["for (const k in { p: 1 }) { const k = 2; } for (a of [7]) ;", ['k="p"', "k=2", "a=7"]],
  ["switch (a + b) { case 3: const c = 4; }", ["switch a + b=3", "c=4"]],
  ["if (!a) ; else if (b) var c = 1;", ["if !a=false", "if b=true", "c=1"]],
  ["if (a && // why\n /* and */ b) ;", ["if a && b=true"]],
  ["try { a = null.x; } catch { b = 0; } finally { a = 4; }", ["b=0", "a=4"]],
  ["(() => { a = 5; })(); class C { static { b = 6; } }", []],
  ["const c = TRACE(a) + 1;", ["a=1", "c=2"]],
])("%s", (body, steps) => {
  expect(stepsOf(body, 1, 2)).toEqual(steps);
});

test("getters, setters, conversions and names are as without steps", () => {
  const body = `
    const log = [];
    const noisy = (name) => ({ valueOf: () => (log.push(name), 1) });
    const o = { get x() { log.push("get"); return noisy("old"); }, set x(v) { log.push("set " + v); } };
    Object.defineProperty(globalThis, "spied", { get: () => log.push("global"), set() {}, configurable: true });
    o.x = 2; o.x++; o[(log.push("key"), "x")] += noisy("new"); [o.x] = [3]; for (o.x of [4]);
    spied = 1; [spied] = [2]; for (spied of [3]);
    delete globalThis.spied;
    const one = () => {}; let two; two = function () {}; o.three = () => {}; const Four = class {};
    if (noisy("condition")) switch (noisy("switch")) {}
    return [log, one.name, two.name, o.three.name, Four.name];`;
  const events = collectEvents();
  expect(load(withSteps(body)).f()).toEqual(load(`export function f() { ${body} }`).f());
  expect(events.length).toBeGreaterThan(15);
});

test("a `with` statement has no steps", () => {
  const source =
    "exports.f = function (a) { TRACE_FUNCTION({ steps: true }); with (a) { var x = 1; (function () { TRACE_FUNCTION({ steps: true }); x = 3; })(); } var y = 2; }";
  const { events, exports } = run(source, { sourceType: "script", file: "a.js" });
  exports.f({});
  expect(stepsIn(events)).toEqual(["y=2"]);
});

test("V8's message for a failed step is as without steps", () => {
  collectEvents();
  for (const body of [
    "const { x } = a;",
    "[b] = a;",
    "a.x.y = 1;",
    "if (a.go()) ;",
    "for (b of a) ;",
  ]) {
    const messageOf = (source) => {
      try {
        load(source).f(body.includes("{ x }") ? undefined : {});
      } catch (error) {
        return error.message;
      }
    };
    expect(messageOf(withSteps(body))).toBe(
      messageOf(`export function f(a, b) { ${body} }`) ?? "none",
    );
  }
});

test("after an `await`, a step is under its own call", async () => {
  const { events, exports } = run(`export async function f(n) { TRACE_FUNCTION({ steps: true });
    const got = await n;
    for await (const each of [n]) if (await each) ;
  }`);
  await Promise.all([exports.f(1), exports.f(0)]);
  const under = ({ id }) => stepsIn(events.filter(({ parent }) => parent === id));
  expect(events.filter(({ kind }) => kind === "enter").map(under)).toEqual([
    ["got=1", "each=1", "if await each=true"],
    ["got=0", "each=0", "if await each=false"],
  ]);
});

describe("masking", () => {
  function linesOf(body, options) {
    const lines = collectLines();
    load(withSteps(body, options)).f({ password: "hunter2", getToken: () => "hunter2" }, {});
    return lines.slice(1, -1).join("");
  }

  test.each([
    "const password = 'hunter' + 2;",
    "const { password: pw } = a;",
    "const pw = a.password ?? '';",
    "const header = `Key ${a.password.trim()}`;",
    "const t = a.getToken();",
    "const raw = String(a.password);",
    "b.apiKey = 'hunter2';",
    "b['secret'] = 'hunter2';",
    "b.secrets = {}; b.secrets[1] = 'hunter2';",
    "[b.user, b.password] = ['ann', 'hunter2'];",
    "const { password: pw } = a; switch (pw) {}",
    "for (const each of [a.password]) ;",
    "b.credentials = { v: 'hunter2' }; const v = b.credentials.v;",
    "const o = { pw: a.password };",
    "const boxed = new String(a.password);",
    "const get = () => a.password; const h = get('x-api-key');",
    "for (const [k, v] of Object.entries(a)) ;",
  ])("%s", (body) => {
    expect(linesOf(body)).toMatch(/^(?![^]*hunter2)[^]*=\[redacted\]/);
  });

  test("what only comes near a secret is shown", () => {
    const body =
      "const n = a.password.length, nextToken = () => [1]; const next = nextToken(); if (a.password) ;";
    expect(linesOf(body)).toMatch(/n=7[^]*next=\[1\][^]*if a.password=true/);
  });

  test("an object that masks its own member, a token's type and a comparison are shown", () => {
    const body =
      "const { password } = a, o = { password, n: 1 }, token = { type: 'word' }; const t = token.type; if (a.token==null) ;";
    expect(linesOf(body)).toMatch(
      /o=\{ password: \[redacted\], n: 1 \}[^]*t="word"[^]*if a.token==null=true/,
    );
  });

  test.each(["redact: [b]", "skip: [b]"])(
    "%s hides what is put in it or taken from it",
    (option) => {
      const lines = linesOf(
        "b.n = 4711; const copy = b; const n = [b.n + 1]; b = 4711; const other = 5;",
        option,
      );
      expect(lines.match(/=\S+/g)).toEqual([...Array(4).fill("=[redacted]"), "=5"]);
    },
  );

  test("a variable that is returned is hidden as the result is", () => {
    expect(
      linesOf("const r = {}, n = 4711; r.x = 4711; return { r, n };", "result: false"),
    ).not.toContain("4711");
    const lines = collectLines();
    load(withSteps("const t = 'hunter2'; return t;").replace(" f(", " makeToken(")).makeToken();
    expect(lines[1]).toContain("t=[redacted]");
  });
});

test("TRACE_ALL_FUNCTIONS takes the option, and TRACE_FUNCTION keeps its own setting", () => {
  const { events, exports } = run(`TRACE_ALL_FUNCTIONS({ steps: true });
    export function f() { const a = g(); }
    function g() { TRACE_FUNCTION(); const b = 1; return b; }`);
  exports.f();
  expect(stepsIn(events)).toEqual(["a=1"]);
});

test("while tracing is off, no step makes its site, and stripping leaves none", () => {
  const body = "let c = a; c += 1; if (c) return c;";
  const { sites } = globalThis[Symbol.for("trace.macro")];
  configureForTest({ filter: "off" });
  const before = sites.size;
  expect(load(withSteps(body), { file: "off.ts" }).f(1)).toBe(2);
  expect(sites.size).toBe(before + 1);
  expect(compile(withSteps(body), { strip: "traces" })).toBe(
    compile(`export function f(a, b) { ${body} }`),
  );
});

test.each([true, false])(
  "after another compiler, only the source's own text has steps (inline: %s)",
  (inlineSources) => {
    const source = `import { TRACE_FUNCTION } from "trace.macro";
    export function f(a?: { n: number }) { TRACE_FUNCTION({ steps: true });
      const [n]: number[] = [1];
      let s: string = 'x';
      if (a?.n) s += n;
      if (s !== 'y') s = "z";
    }`;
    const file = `${fs.mkdtempSync(`${native("node:os").tmpdir()}/steps-`)}/a.ts`;
    fs.writeFileSync(file, source);
    const compilerOptions = {
      target: "es2017",
      module: "esnext",
      inlineSourceMap: true,
      inlineSources,
    };
    const { outputText } = native("typescript").transpileModule(source, {
      fileName: file,
      compilerOptions,
    });
    const code = compile(outputText, { file: file.replace(/ts$/, "js"), targets: { node: "20" } });
    fs.rmSync(file.replace(/\/a\.ts$/, ""), { recursive: true });
    const [events, exports] = [collectEvents(), {}];
    new Function("exports", "require", code)(exports, require);
    exports.f();
    expect(stepsIn(events, true)).toEqual([
      "3:7 n=1",
      '4:7 s="x"',
      "6:7 if s !== 'y'=true",
      '6:22 s="z"',
    ]);
  },
);
