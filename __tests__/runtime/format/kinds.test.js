// The families of values that the printer knows, with the real packages.
import { Temporal } from "@js-temporal/polyfill";
import Big from "big.js";
import * as bson from "bson";
import dayjs from "dayjs";
import dayjsUtc from "dayjs/plugin/utc";
import Decimal from "decimal.js";
import { buildSync } from "esbuild";
import { createDraft } from "immer";
import { JSDOM } from "jsdom";
import { DateTime, Duration } from "luxon";
import moment from "moment";
import { createContext, createElement as h, forwardRef, Fragment, memo } from "react";
import { computed, reactive, readonly, ref, shallowRef, toRef, watchSyncEffect } from "vue";
import { z } from "zod";
import { configureForTest, ROOT } from "../../support/build.js";
import { json, text } from "../../support/shown.js";

const ID = "507f1f77bcf86cd799439011";
const UUID = "3b241101-e2bb-4255-8caf-4136c566a962";
const TIME = "2020-01-02T03:04:05.000Z";

test.each([
  [ID, () => new bson.ObjectId(ID)],
  [UUID, () => new bson.UUID(UUID)],
  ["1.50", () => bson.Decimal128.fromString("1.50")],
  ["9007199254740993", () => bson.Long.fromString("9007199254740993")],
  [TIME, () => DateTime.fromISO(TIME, { zone: "utc" })],
  ["Invalid DateTime", () => DateTime.fromISO("no")],
  ["PT5M", () => Duration.fromObject({ minutes: 5 })],
  [TIME, () => moment(TIME)],
  ["Invalid Date", () => moment.invalid()],
  [TIME, () => dayjs(TIME)],
  [TIME, () => moment.utc(TIME)],
  [TIME, () => dayjs.extend(dayjsUtc).utc(TIME)],
  ["2026-01-01T04:00:00.000-08:00", () => moment("2026-01-01T12:00:00Z").utcOffset(-480)],
  [
    "2026-01-01T04:00:00.000-08:00",
    () => dayjs.extend(dayjsUtc)("2026-01-01T12:00:00Z").utcOffset(-480),
  ],
  ["19.99", () => new Decimal("19.99")],
  ["19.99", () => new Big("19.99")],
  ["2020-01-02", () => Temporal.PlainDate.from("2020-01-02")],
  ["2020-01-02T03:04:05Z", () => Temporal.Instant.from(TIME)],
])("a value type: %s", (expected, make) => {
  expect([text(make()), json(make())]).toEqual([expected, expected]);
});

test("value types are known when minified", () => {
  const contents = `module.exports = [
    require("luxon").DateTime.fromISO("${TIME}", { zone: "utc" }),
    new (require("decimal.js"))("19.99"),
    new (require("bson").ObjectId)("${ID}"),
  ]`;
  const stdin = { contents, resolveDir: ROOT };
  const options = { stdin, bundle: true, minify: true, platform: "node", write: false };
  const module = {};
  new Function("module", "require", buildSync(options).outputFiles[0].text)(module, require);
  expect(text(module.exports)).toBe(`[${TIME}, 19.99, ${ID}]`);
});

function form() {
  const data = new FormData();
  data.append("password", "p");
  data.append("photo", new File(["abc"], "a.png", { type: "image/png" }));
  return data;
}

test.each([
  ["Response { status: 404, headers: Headers(0) {} }", () => new Response(null, { status: 404 })],
  [
    'Request { method: "PUT", url: "http://a.test/?token=[redacted]", headers: Headers(1) { "cookie" => [redacted] } }',
    () => new Request("http://a.test/?token=t", { method: "PUT", headers: { cookie: "c" } }),
  ],
  [
    'FormData(2) { "password" => [redacted], "photo" => File { name: "a.png", size: 3, type: "image/png" } }',
    form,
  ],
  ["Blob { size: 2 }", () => new Blob(["hi"])],
  ['AbortSignal { aborted: true, reason: "late" }', () => AbortSignal.abort("late")],
  ["ArrayBuffer { byteLength: 8 }", () => new ArrayBuffer(8)],
  ["Buffer(5) <68 65 6c 6c 6f>", () => Buffer.from("hello")],
])("%s", (expected, make) => expect(text(make())).toBe(expected));

test("a response's body stays unread", async () => {
  const response = new Response("body");
  text(response);
  expect(await response.text()).toBe("body");
});

describe("the DOM, in jsdom", () => {
  const { window } = new JSDOM(`<form id="login">
    <input type="password" name="pw" value="S3CRET"><button id="save" class="big">Save</button>
    </form><p class="note odd third">Hello</p>`);
  const find = (selector) => window.document.querySelector(selector);

  test("nodes are short", () => {
    const nodes = [...["button", "input", "p", "body"].map(find), find("p").firstChild];
    expect(text(nodes)).toBe('[<button#save>, <input name="pw">, <p.note.odd>, <body>, #text]');
    expect(json([window.document, window])).toEqual(["#document", "Window"]);
  });

  test("an event has its type and target, and nothing that was typed", () => {
    const event = new window.KeyboardEvent("keydown", { key: "S" });
    find("input").dispatchEvent(event);
    expect(text(event)).toBe('KeyboardEvent { type: "keydown", target: <input name="pw"> }');
  });

  test("a form is known, although it is a proxy", () => {
    const event = new window.Event("submit");
    find("form").dispatchEvent(event);
    expect(json(event)).toEqual({ type: "submit", target: "<form#login>" });
    globalThis.HTMLFormElement = window.HTMLFormElement;
    const shown = text([find("form"), new Proxy({}, {})]);
    delete globalThis.HTMLFormElement;
    expect(shown).toBe("[<form#login>, [Proxy]]");
  });
});

describe("React", () => {
  const Card = () => null;
  test.each([
    ['<Card title="Hi">', h(Card, { title: "Hi" }, h("p"))],
    ["<Card n={1} rows={…}>", h(memo(forwardRef(Card)), { n: 1, rows: [] })],
    ["<Fragment>", h(Fragment)],
    ["<Context value={1}>", h(createContext(), { value: 1 })],
    ['<input type="password" value="[redacted]">', h("input", { type: "password", value: "p" })],
    ['<Card token="[redacted]">', h(Card, { token: "t" })],
  ])("%s", (expected, element) => expect(text(element)).toBe(expected));
});

describe("Vue", () => {
  test("a ref is its value", () => {
    const doubled = computed(() => 2);
    void doubled.value;
    const refs = [
      ref(1),
      ref({ a: 1 }),
      shallowRef("s"),
      doubled,
      toRef(reactive({ n: 1 }), "n"),
      toRef(() => 7),
    ];
    expect(text(refs)).toBe('[1, { a: 1 }, "s", 2, Ref { n: 1 }, [getter]]');
  });

  test("showing state subscribes no effect to it", () => {
    const count = ref(1);
    const cart = reactive({ rows: [1], tags: new Set(["a"]), count });
    const shown = [];
    watchSyncEffect(() => shown.push(text(readonly(cart), { proxies: true })));
    cart.unrelated = 1;
    cart.rows.push(2);
    cart.tags.add("b");
    count.value++;
    expect(shown).toEqual(['{ rows: [1], tags: Set(1) ["a"], count: 1 }']);
  });
});

test("an error whose message is a getter says so", () => {
  const { error } = z.string().safeParse(1);
  expect(text(error)).toMatch(/^ZodError\(\[getter\]\) \{ issues: \[\{ code: "invalid_type"/);
});

test("what only pretends to be of a kind is a plain object, and none of its code runs", () => {
  const spy = jest.fn();
  class Response {
    n = 1;
    get status() {
      return spy();
    }
  }
  Object.defineProperty(Response.prototype, Symbol.toStringTag, { value: "Response" });
  class Socket {
    n = 1;
  }
  class Exact extends Decimal {
    toString = spy;
  }
  const pretenders = [
    new Response(),
    new Socket(),
    Object.create(globalThis.Response.prototype),
    { isLuxonDateTime: true, toString: spy },
    { _bsontype: "ObjectId", toHexString: spy },
    { __v_isRef: true, _value: 1 },
    { $$typeof: "react.element", type: "p" },
    { [Symbol.toStringTag]: "Temporal.Instant", toString: spy },
  ];
  expect(json([...pretenders, new Exact(1)])).toEqual([
    { n: 1 },
    { n: 1 },
    {},
    { isLuxonDateTime: true, toString: "[Function mockConstructor]" },
    { _bsontype: "ObjectId", toHexString: "[Function mockConstructor]" },
    { __v_isRef: true, _value: 1 },
    { $$typeof: "react.element", type: "p" },
    { toString: "[Function mockConstructor]" },
    "1",
  ]);
  expect(spy).not.toHaveBeenCalled();
});

describe("toJSON: true", () => {
  beforeEach(() => configureForTest({ toJSON: true }));

  test("shows what it returns, masked, and leaves the known kinds alone", () => {
    class User {
      toJSON() {
        return { id: 1, token: "t" };
      }
    }
    expect(text([new User(), Buffer.from("a"), new Date(NaN)])).toBe(
      "[{ id: 1, token: [redacted] }, Buffer(1) <61>, Invalid Date]",
    );
  });

  test("contains one that throws, recurses or is vast", () => {
    const endless = () => ({ toJSON: endless });
    const values = [
      { toJSON: () => JSON.parse("{") },
      endless(),
      { toJSON: () => Array(1e6).fill("x") },
    ];
    const [failed, recursive, vast] = json(values);
    expect([failed, recursive, vast.at(-1)]).toEqual([
      "[unreadable]",
      { "…": "1 more" },
      "… 999900 more",
    ]);
  });
});

describe("proxies: true", () => {
  beforeEach(() => configureForTest({ proxies: true }));

  test("reads a draft, and finds a proxied instance's formatter", () => {
    class Money {}
    const formatters = [[Money, () => "$1"]];
    const values = [createDraft({ rows: [1], token: "t" }), new Proxy(new Money(), {})];
    expect(text(values, { formatters })).toBe('[{ rows: [1], token: [redacted] }, "$1"]');
  });

  test("contains one that throws, is revoked or has no end", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const endless = () => new Proxy({ next: 0 }, { get: endless });
    const throwing = new Proxy({}, { ownKeys: () => JSON.parse("{") });
    expect(text([proxy, throwing, endless()], { limits: { depth: 2 } })).toBe(
      "[[unreadable], [unreadable], { next: { … 1 more } }]",
    );
  });
});

describe("the budget of text", () => {
  const rows = Array.from({ length: 50 }, (_, id) => ({ id, name: `row number ${id}` }));
  const client = { _cache: rows, pool: { rows }, log: "x".repeat(900), host: "db", port: 5432 };

  test("goes to shallow and public properties first", () => {
    const shown = text(client);
    expect(shown).toMatch(
      /^\{ host: "db", port: 5432, pool: \{ rows: \[\{ id: 0,.* log: "x+… \d+ more"/,
    );
    expect(shown.length).toBeGreaterThan(800);
    expect(shown.length).toBeLessThan(1200);
  });

  test("leaves a value that fits as it is", () => {
    const value = { _rows: rows.slice(0, 20), a: {}, b: {} };
    expect(text(value)).toMatch(/^\{ _rows: [^…]*, a: \{\}, b: \{\} \}$/);
  });

  test("yields to the user's limits, and JSON has none", () => {
    expect(json(client)).toEqual(client);
    expect(text(client, { limits: { depth: 6 } })).not.toContain("…");
  });
});
