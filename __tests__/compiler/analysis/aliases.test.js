// The other names of a value go to its site, where the runtime judges whether it is a secret.
import { compile } from "../../support/build.js";

function aliasesIn(source) {
  const literal = /aliases: (\{[^}]*\})/.exec(compile(source))?.[1];
  return literal && Object.entries(new Function(`return ${literal}`)());
}

test.each([
  ["function f({ password: pw }) { TRACE_FUNCTION(); }", { pw: ["password"] }],
  [
    "TRACE_ALL_FUNCTIONS(); const f = ({ credentials: { user } }) => {};",
    { user: ["credentials"] },
  ],
  [
    `function f({ "x-api-key": k = 1, tokens: [first, ...more], a: { b: c } } = {}) { TRACE_ALL_PARAMETERS(); }`,
    { k: ["x-api-key"], first: ["tokens"], more: ["tokens"], c: ["a", "b"] },
  ],
  ["class A { set password(v) { TRACE_FUNCTION(); } }", { v: ["password"] }],
  ["class A { set #password(v) { TRACE(v); } }", { v: ["password"] }],
  ["({ set password(v) { later(() => TRACE(v)); } });", { v: ["password"] }],
  [
    `function f({ password: pw }) { TRACE("got", pw!, pw!); }`,
    { "pw!": ["password"], "pw! #2": ["password"] },
  ],
  ["const { credentials: given } = body; TRACE(given.user);", { "given.user": ["credentials"] }],
  ["for (const { token: t } of rows) TRACE(t);", { t: ["token"] }],
  ["try {} catch ({ token: t }) { TRACE(t); }", { t: ["token"] }],
  ["function f({ token: __proto__ }) { TRACE_FUNCTION(); }", { ["__proto__"]: ["token"] }],
])("%s", (source, aliases) => {
  expect(aliasesIn(source)).toEqual(Object.entries(aliases));
});

test.each([
  "function f(a, { b, [key]: c }, [d]) { TRACE_FUNCTION(); TRACE(a, b, c, d, f, missing); }",
  "function f({ password: pw }) { TRACE_FUNCTION({ skip: [pw] }); }",
  "function f({ password: pw }) { { const pw = 1; TRACE(pw); } }",
  "class A { set size(size) { TRACE_FUNCTION(); } }",
])("none: %s", (source) => {
  expect(aliasesIn(source)).toBeUndefined();
});
