import { BasicTracerProvider, InMemorySpanExporter } from "@opentelemetry/sdk-trace-base";
import { SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import fc from "fast-check";
import { Writable } from "node:stream";
import pino from "pino";
import { otelSink } from "trace.macro/otel";
import { pinoSink } from "trace.macro/pino";
import { configure, DEFAULT_REDACT } from "trace.macro/runtime";
import { timeline } from "trace.macro/timeline";
import { winstonSink } from "trace.macro/winston";
import winston from "winston";
import { collectLines, load, settled } from "../../support/build.js";
import { steady } from "../../support/process.js";
import { json, text } from "../../support/shown.js";

const JWT = "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl";

// What is between « and » is the secret.
const SECRETS = [
  "redis://app:«pw123»@cache.test:6379",
  "redis://:«pw123»@cache.test",
  '[{"name":"HOST","value":"db"},{"name":"DB_PASSWORD","value":"«pw1»"},{"name":"PORT","value":"1"}]',
  '[{"Value": "«p}w{1»", "Key": "api_key"}, {"Value": "db", "Key": "host"}]',
  '"{\\"name\\":\\"token\\",\\"value\\":\\"«t1»\\"}"',
  "postgres://app:«p@ss»@db.test/shop?ssl=true",
  "postgres://app:«p/s#s»@db.test/shop",
  "smtp://bob@mail.test:«pw123»@mail.test",
  "https://«ghp_abcdefghijklmnopqrstuvwxyz»@git.test/a.git",
  "/charge?api_key=«k1»&page=2#top",
  "/a?user%5Bpassword%5D=«p;q»&b=1",
  "/done#access_token=«t1»&state=2",
  "/file?X-Amz-Signature=«abc»&sig=«def»",
  "/go?next=«%2Fa%3Ftoken%3Dt1»&c=3",
  "data=«%7B%22password%22%3A%22p%22%7D»&n=«4242+4242+4242+4242»",
  "https://«ghp_abcdefghijklmnopqrstuvwxyz»:«x-oauth-basic»@git.test",
  "postgres://app:«2024#pw»@db",
  "root:«pw»@tcp(db:3306)/shop",
  "jdbc:oracle:thin:scott/«tiger»@db",
  "Server=db; Password = «a&b c»; Database=x",
  '{"url":"postgres:\\/\\/app:«pw»@db","api key"  :  "«k»"}',
  "Authorization: Token «a1b2c3d4»",
  "x-api-key:«k3y4567»",
  "Bearer «12|abc:def»",
  "in 2024 «4242 4242 4242 4242», card no.«4242424242424242»",
  "user=bob&password=«p#1»&stay=on",
  "Server=db;Password=«my pass»;Database=shop",
  "Pwd=«my pass»;Server=db",
  "Driver=x;Pwd=«{a;b}»;Uid=me",
  "AccountKey=«YWJj+/==»;Endpoint=x",
  "host=db password=«pw» port=5432",
  "mysql --password=«pw» shop",
  "WHERE password = '«a b»' AND id = 1",
  '{"password":"«p \\" q»","n":1}',
  '{ "cvv" : «123», "n": 1 }',
  '{"credentials":«{"user":"a}","key":["b"]}»,"n":1}',
  '{"body":"{\\"token\\":\\"«a\\\\\\"b»\\",\\"n\\":1}"}',
  "{ password: '«p»', n: 1 }",
  "x-api-key: «k3y4567»\r\nAccept: all",
  "Cookie: «connect.sid=1; theme=dark»\r\nAccept: all",
  "Bearer «abc.def.ghi»",
  "Bearer «opaque»",
  "sent bearer «a1b2» to the host",
  "Authorization: Basic «dXNlcjpwYXNz»",
  "Basic «dTpw»",
  `failed for «${JWT}» today`,
  "-----BEGIN RSA PRIVATE KEY-----«\nMIIB\nabc=\n»-----END RSA PRIVATE KEY-----\n",
  "-----BEGIN PRIVATE KEY-----«\nMIIB»",
  "«4242424242424242»",
  "paid by «4242 4242 4242 4242» 123, «3782-822463-10005» and «5555555555554444».",
];

test.each(SECRETS)("masks %j", (marked) => {
  const string = marked.replace(/[«»]/g, "");
  expect(json(string)).toBe(marked.replace(/«[^]*?»/g, "[redacted]"));
  expect(json(string, { redact: false })).toBe(string);
});

test.each([
  "The bearer of bad news has a Basic plan and Basic JavaScript skills.",
  "Missing Bearer token",
  'Invalid Bearer header, for bearer token-based auth; send Bearer realm="api"',
  "Basic WiFi, a Basic 100GB plan, basic OAuth2 and a basic IPv4 address",
  "src/surveyJson.test.ts, 100% of a+b, http://token:8080/a%20b",
  "Invalid token: expected a number. password: must be 8 characters",
  "UPDATE users SET password = $1 WHERE token = ?",
  "http://localhost:3000/users/@me?author=bob&passed=true&key=name",
  "http://auth:8080/login, mail bob@shop.test",
  "at check (/src/password.js:12:5)",
  "2026-12-19T18:39:46.000Z 1766088000000 1766088000000000 20261219183946",
  "42424242-4242-4242-4242-424242424242 507f1f77bcf86cd799439011",
  "4242424242424241 0.4242424242424242 +1 415 555 0100",
  "-----BEGIN PUBLIC KEY-----\nMIIB\n-----END PUBLIC KEY-----",
])("leaves %j alone", (string) => expect(json(string)).toBe(string));

test("the names that payments and logins use", () => {
  const secret = ["auth", "pass", "DB_PASS", "basicAuth", "jwt", "cvv", "CVC2", "cardNumber"];
  const open = ["author", "passed", "bypass", "oauthProvider", "cardNumberLength"];
  const shown = json(Object.fromEntries([...secret, ...open].map((name) => [name, 1])));
  expect(Object.keys(shown).filter((name) => shown[name] === 1)).toEqual(open);
});

test("the user's names apply within strings", () => {
  expect(json("a=1&cardPin=2&token=3", { redact: ["pin"] })).toBe("a=1&cardPin=[redacted]&token=3");
});

test("a key can be a secret too", () => {
  expect(text({ [JWT]: 1 })).toBe('{ "[redacted]": 1 }');
});

describe("what the compiler knows", () => {
  const source = `TRACE_ALL_FUNCTIONS();
    function signIn({ password: pw, credentials: { user }, pin: code }) { TRACE(pw); }
    const account = { set password(v) {}, setToken(t) {} };
    const getToken = (scope) => "S3CRET", checkPassword = () => true;
    new (class Db { constructor({ password: pw }) { this.pw = pw; } })({ password: "S3CRET" });
    signIn({ password: "S3CRET", credentials: { user: "S3CRET" }, pin: "S3CRET" });
    account.password = "S3CRET"; account.setToken("S3CRET");
    const getTokenSync = getToken, findApiKeyById = () => "S3CRET"; findApiKeyById(); TRACE(getTokenSync());
    getToken("orders"); checkPassword();`;

  test.each(["text", "json"])("masks in %s", (format) => {
    const lines = collectLines({ format, redact: [...DEFAULT_REDACT, "pin"] });
    load(source);
    expect(lines.join("")).not.toContain("S3CRET");
    expect(lines.join("")).toMatch(/"orders"[^]*true/);
  });

  test("unless masking is off", () => {
    const lines = collectLines({ redact: false });
    load(source);
    expect(lines.join("").match(/S3CRET/g)).toHaveLength(12);
  });
});

describe("a cut", () => {
  test.each(SECRETS)("leaves no part of the secret in %j", (marked) => {
    const string = marked.replace(/[«»]/g, "");
    const whole = marked.replace(/«[^]*?»/g, "[redacted]");
    for (let stringLength = 0; stringLength < string.length; stringLength++) {
      const kept = json(string, { limits: { stringLength } }).replace(/… \d+ more$/, "");
      expect(whole.slice(0, kept.length)).toBe(kept);
    }
  });

  test.each(["redis://a:«»@host", "/?token=«»", '{"pwd":"«»"}', "Bearer «»", "eyJ«».a.b"])(
    "leaves none of a vast one in %s",
    (form) => expect(json(form.replace("«»", "Z".repeat(4e6)))).not.toContain("Z"),
  );
});

test("no more of a string is searched than is shown", () => {
  const exec = jest.spyOn(RegExp.prototype, "exec");
  json(`http://a.test/?${"a=b&".repeat(1e6)}`);
  const longest = Math.max(...exec.mock.calls.map(([string]) => string.length));
  exec.mockRestore();
  expect(longest).toBeLessThan(2000);
});

test("a planted secret is in no output", async () => {
  const forms = [
    (s) => `amqp://me:${s}@mq.test/a`,
    (s) => `GET /a?b=1&access_token=${s} failed`,
    (s) => `Server=db;Password=${s};Pooling=true`,
    (s) => `Authorization: Bearer ${s}`,
    (s) => `Basic ${s}==`,
    (s) => `eyJhbGciOiJub25lIn0.${s}.${s}`,
    (s) => `-----BEGIN EC PRIVATE KEY-----\n${s}\n-----END EC PRIVATE KEY-----`,
    (s) => JSON.stringify({ body: JSON.stringify({ a: { apiKey: s } }) }),
    (s) => `user=me&pass=${s}`,
    () => "card 4000056655665556 declined",
    (s) => ({ jwt: s }),
    (s) => new Map([["cookie", s]]),
    (s) => new Headers({ authorization: s }),
    (s) => new URL(`https://me:${s}@a.test/?secret=${s}`),
  ];
  const holders = [
    (v) => [1, v],
    (v) => ({ a: v }),
    (v) => new Set([v]),
    (v) => new Map([[v, v]]),
    (v) => new Error("no", { cause: v }),
    (v) => (typeof v === "string" ? new Error(v) : [v]),
    (v) => (typeof v === "string" ? `${"x".repeat(970)} ${v}` : [v]),
    (v) => (typeof v === "string" ? { [v]: Symbol(v) } : [v]),
  ];

  let output = "";
  const write = (line) => void (output += line);
  const stream = new Writable({ write: (line, _, done) => done(write(line)) });
  const recording = timeline();
  const spans = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] });
  const logger = winston.createLogger({ transports: [new winston.transports.Stream({ stream })] });
  const sinks = [pinoSink(pino(stream)), winstonSink(logger), recording.sink];
  const outputs = [
    { format: "text", write },
    { format: "json", write },
    ...[...sinks, otelSink(provider.getTracer("test"))].map((sink) => ({ sink })),
  ];
  const { use } = load(`TRACE_ALL_FUNCTIONS();
    const give = (v) => v, fail = (v) => { throw v; };
    export function use(v) { TRACE(\`\${typeof v === "string" && v}\`, v); try { fail(give(v)); } catch {} }`);

  const random = fc.stringMatching(/^[A-Za-z\d]{8,30}$/);
  const nesting = fc.array(fc.constantFrom(...holders), { maxLength: 5 });
  const property = fc.property(fc.constantFrom(...forms), random, nesting, (form, tail, path) => {
    for (const options of outputs) {
      const value = path.reduce((inner, hold) => hold(inner), form(`Zq9${tail}`));
      const restore = configure({ ...options, context: () => ({ value }) });
      use(value);
      restore();
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  await settled();
  const finished = spans.getFinishedSpans().map((s) => [s.attributes, s.events, s.status]);
  output += JSON.stringify([recording, finished]);
  expect(finished).toHaveLength(450);
  expect(output.match(/\[redacted\]/g).length).toBeGreaterThan(5000);
  // A time can have the digits of the planted card.
  expect(steady(output).match(/.{0,60}(Zq9|400005).{0,20}/)).toBeNull();
});

test.each([
  ["name", "value"],
  ["Key", "Value"],
  ["NAME", "VALUE"],
  ["ParameterKey", "ParameterValue"],
])("a %s names the secret in a %s beside it", (name, value) => {
  const list = [
    { [name]: "DB_PASSWORD", [value]: "pw1" },
    { [value]: "pw2", [name]: "token" },
    { [name]: "HOST", [value]: "db" },
  ];
  expect(json(list).map((item) => item[value])).toEqual(["[redacted]", "[redacted]", "db"]);
  expect(text(list)).not.toMatch(/pw\d/);
});

test("so does a parameter", () => {
  const lines = collectLines();
  load(
    'function set(key, value) { TRACE_ALL_PARAMETERS(); } set("apiKey", "k1"); set("port", 80);',
  );
  expect(lines.map((line) => /set.*/.exec(line)[0])).toEqual([
    'set(key="apiKey", value=[redacted])',
    'set(key="port", value=80)',
  ]);
});
