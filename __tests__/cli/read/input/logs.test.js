// The readers take logs as they really are.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Writable } from "node:stream";
import { gzipSync } from "node:zlib";
import pino from "pino";
import { pinoSink } from "trace.macro/pino";
import { winstonSink } from "trace.macro/winston";
import winston from "winston";
import { collectLines, configureForTest, load, settled } from "../../../support/build.js";
import {
  chart,
  command,
  linesOf,
  outlineOf,
  pathsOf,
  show,
  spawnCommand,
  START,
  summary,
  textOf,
} from "../../../support/logs.js";

const LINES = linesOf({
  name: "pay",
  from: 0,
  to: 5,
  values: { to: "Zoë 😀" },
  children: [{ name: "send", from: 1, to: 3 }],
});
const TEXT = textOf(LINES);
const SHOWN = ['pay(to="Zoë 😀") = true', "  send() = true"];
const utf16 = (text) => Buffer.from(text, "utf16le");
const withFields = (lines, fields) => lines.map((line) => ({ ...line, ...fields }));
const interleave = (a, b) => a.flatMap((line, index) => [line, b[index]]);

describe("bytes", () => {
  test.each(
    Object.entries({
      "a byte-order mark": `\ufeff${TEXT}`,
      CRLF: TEXT.replaceAll("\n", "\r\n"),
      "blank lines": TEXT.replaceAll("\n", "\n \n"),
      "no last newline": TEXT.trimEnd(),
      "UTF-16 from PowerShell": utf16(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`),
      "UTF-16 with no mark": utf16(TEXT),
      "big-endian UTF-16": utf16(`\ufeff${TEXT}`).swap16(),
      gzip: gzipSync(TEXT),
      "gzip in two parts": Buffer.concat([gzipSync(TEXT.slice(0, 99)), gzipSync(TEXT.slice(99))]),
      "gzip of UTF-16": gzipSync(utf16(`\ufeff${TEXT}`)),
      "gzip without its end": gzipSync(TEXT).subarray(0, -8),
    }),
  )("%s", async (_, input) => {
    const { stdout, stderr } = await command(["show"], input);
    expect([outlineOf(stdout), stderr]).toEqual([SHOWN, ""]);
  });

  test("a file, with characters across the ends of its chunks", async () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trace-macro-"));
    const file = path.join(folder, "trace.jsonl");
    const text = "€😀".repeat(100_000);
    fs.writeFileSync(file, textOf(linesOf({ name: "f", from: 0, to: 1, args: [text] })));
    const shown = await show("", file);
    fs.rmSync(folder, { recursive: true });
    expect(shown).toEqual([`f("${text}") = true`]);
  });

  test("a damaged archive gets a message", async () => {
    const { stderr, status } = await command(["show"], gzipSync(TEXT).fill(0xff, 10, 40));
    expect([stderr, status]).toEqual([expect.stringMatching(/^.* damaged gzip file .*\n$/), 2]);
  });
});

describe("lines that are not ours", () => {
  const OTHERS = [
    "Listening on 3000",
    '{"level":30,"msg":"hello"}',
    '{"kind":"enter","name":"door"}',
    "null",
    "{ a: 1 }",
    JSON.stringify({ ...LINES[0], id: "1" }),
    JSON.stringify({ ...LINES[3], duration: null }),
    JSON.stringify({ ...LINES[0], name: { toString: 1 } }),
  ];

  test.each(["show", "summary", "timeline"])("%s skips and counts them", async (name) => {
    const input = TEXT.replace("\n", `\n${OTHERS.join("\n")}\n50%\r`) + TEXT.slice(0, 50);
    expect(await command([name], input)).toMatchObject({
      stdout: (await command([name], TEXT)).stdout,
      stderr: "trace.macro: skipped 10 lines with no whole event\n",
      status: 0,
    });
  });

  test("one over 16 MB is skipped, and one under it is read", async () => {
    const call = (megabytes) =>
      textOf(linesOf({ name: "f", from: 0, args: ["é".repeat(megabytes * 500_000)] }));
    const { stdout, stderr } = await command(["show"], call(17) + TEXT + call(15));
    expect(outlineOf(stdout).map((line) => line.slice(0, 5))).toEqual(["pay(t", "  sen", 'f("éé']);
    expect(stderr).toContain("skipped 1 line with no whole event; 1 over 16 MB");
  });

  test.each(["TRACE_FUNCTION()", "TRACE(1)"])(
    "the text lines of %s get a message",
    async (macro) => {
      const lines = collectLines();
      load(`function f() { ${macro}; } f();`);
      const { stdout, stderr, status } = await command(["summary"], lines.join(""));
      expect([stdout, status]).toEqual(["", 2]);
      expect(stderr).toMatch(/^trace\.macro: .* text lines.*TRACE_MACRO_FORMAT=json.*\n$/);
      expect((await command(["summary"], TEXT + lines.join(""))).stderr).toContain(
        "TRACE_MACRO_FORMAT=json",
      );
    },
  );

  test("an empty log gives an empty result, and a hint", async () => {
    expect(await command(["summary", "--json"])).toMatchObject({
      stdout: "[]\n",
      stderr: expect.stringContaining("has no events"),
      status: 0,
    });
    expect((await chart("")).traceEvents).toEqual([]);
  });
});

describe("what the runtime writes", () => {
  const { combine, json, timestamp } = winston.format;
  const viaWinston = (format) => (stream) => ({
    sink: winstonSink(
      winston.createLogger({ format, transports: [new winston.transports.Stream({ stream })] }),
    ),
  });

  test.each(
    Object.entries({
      "JSON lines": (stream) => ({ format: "json", write: (line) => stream.write(line) }),
      pino: (stream) => ({ sink: pinoSink(pino({ name: "app" }, stream)) }),
      "pino with ISO times": (stream) => ({
        sink: pinoSink(pino({ timestamp: pino.stdTimeFunctions.isoTime }, stream)),
      }),
      winston: viaWinston(json()),
      "winston with times": viaWinston(combine(timestamp(), json())),
    }),
  )("%s", async (_, optionsFor) => {
    let text = "";
    configureForTest(
      optionsFor(new Writable({ write: (line, _, done) => done(void (text += line)) })),
    );
    load(`TRACE_ALL_FUNCTIONS();
      function half(n) { TRACE("halving", n); TRACE(n); return n / 2; }
      function main(password) { return half(8); }
      main("hunter2");`);
    await settled();
    expect(await show(text)).toEqual([
      "main(password=[redacted]) = 4",
      "  half(n=8) = 4",
      "    half: halving n=8",
      "    half: n=8",
    ]);
    expect((await summary(text)).half).toMatchObject({ file: "src/a.ts", calls: 1 });
    expect(pathsOf(await chart(text))).toEqual(["main", "main/half"]);
  });
});

test.each([START / 1000, new Date(START).toISOString()])("a time may be %j", async (time) => {
  expect((await command(["show"], withFields(LINES, { time }))).stdout).toMatch(
    /^#1 +2026-01-01T00:00:00/,
  );
});

describe("release 0.1's lines", () => {
  const released = (name) => fs.readFileSync(`${__dirname}/../../../released/0.1/${name}`, "utf8");

  test("give the timeline that its sink gave", async () => {
    const timeless = ({ traceEvents }) => traceEvents.map((event) => ({ ...event, ts: 0, dur: 0 }));
    expect(timeless(await chart(released("lines.jsonl")))).toEqual(
      timeless(JSON.parse(released("timeline.json"))),
    );
  });

  test("nest by their depths, also after a run that did not end", async () => {
    const old = (lines) => withFields(lines, { parent: undefined, root: undefined });
    const crashed = linesOf({ name: "a", from: 0, children: [{ name: "b", from: 1 }] });
    const log = old([...crashed, ...LINES]);
    expect(await show(log)).toEqual(["a() unfinished", "  b() unfinished", ...SHOWN]);
    expect((await summary(log)).pay.self).toBe(3);
  });
});

describe("calls with a line missing", () => {
  test("an entry with no exit is unfinished, and adds no time", async () => {
    const log = LINES.slice(0, -1);
    expect(await show(log)).toEqual(['pay(to="Zoë 😀") unfinished', SHOWN[1]]);
    expect((await summary(log)).pay).toMatchObject({ calls: 1, total: 0, max: 0 });
    expect((await command(["summary"], log)).stderr).toContain("1 call with no exit");
    expect((await chart(log)).traceEvents[1].args.unfinished).toBe(true);
  });

  test("a log that starts late keeps its chains", async () => {
    expect(await show(LINES.slice(1))).toEqual(["pay(…) = true", SHOWN[1]]);
    expect(await show(LINES.slice(2))).toEqual(["pay(…) = true", "  send(…) = true"]);
    expect(await show(LINES.slice(1, 3))).toEqual([
      "(call 1, whose lines are not in the log)",
      SHOWN[1],
    ]);
    expect((await summary(LINES.slice(2))).pay).toMatchObject({ calls: 1, total: 5, self: 3 });
    expect(pathsOf(await chart(LINES.slice(2)))).toEqual(["pay", "pay/send"]);
  });
});

describe("ids that repeat", () => {
  test("after a restart", async () => {
    const log = [...LINES.slice(0, 2), ...LINES];
    expect(await show(log)).toEqual([
      'pay(to="Zoë 😀") unfinished',
      "  send() unfinished",
      ...SHOWN,
    ]);
    expect((await summary(log)).pay).toMatchObject({ calls: 2, total: 5, self: 3 });
  });

  test.each([
    [{ pid: 8 }, "pid 8"],
    [{ pid: 7, thread: 1 }, "pid 7  thread 1"],
    [{ pid: 7, hostname: "b" }, "b  pid 7"],
  ])("in another process or thread: %j", async (fields, heading) => {
    const log = interleave(withFields(LINES, { pid: 7 }), withFields(LINES, fields));
    const { stdout } = await command(["show"], log);
    expect(outlineOf(stdout)).toEqual([...SHOWN, ...SHOWN]);
    expect(stdout).toContain(`Z  ${heading}\n`);
    expect((await summary(log)).pay).toMatchObject({ calls: 2, self: 6 });
    expect(pathsOf(await chart(log))).toEqual(["pay", "pay/send", "pay", "pay/send"]);
  });

  test("in two programs whose lines have no pid", async () => {
    const [a, b] = ["a", "b"].map((name) => linesOf({ name, from: 0, to: 1, error: name }));
    expect(await show(interleave(a, b))).toEqual(['a() threw "a"', 'b() threw "b"']);
  });
});

describe("no value can move the cursor or forge a line", () => {
  const EVIL = "\x1b[2J\r\n#9\x9b\b\u2028\u202e";
  const error = { name: EVIL, message: EVIL, [EVIL]: 1, stack: `    at f (a\x1b[2J:1:1)` };
  const values = { [EVIL]: { [EVIL]: EVIL, "…": EVIL, f: `[Function ${EVIL}]` } };
  const [entry, exit] = linesOf({ name: EVIL, from: 0, to: 1, values, context: values, error });
  const log = withFields([entry, { ...entry, kind: "value", message: EVIL, parent: 1 }, exit], {
    file: EVIL,
    hostname: EVIL,
  });

  test.each([
    [["show"], 4],
    [["summary"], 2],
    [["summary", "--json"], 3],
    [["timeline"], 5],
  ])("%j", async (args, count) => {
    const lines = (await command(args, log)).stdout.trimEnd().split("\n");
    expect(lines).toHaveLength(count);
    expect(lines.join("")).not.toMatch(/[\p{Cc}\u2028\u202e]/u);
  });

  test.each(["show", "timeline"])("%s takes values nested deeper than a stack", async (name) => {
    const input = TEXT.replace('"Zoë 😀"', "[".repeat(100_000) + "]".repeat(100_000));
    expect(await command([name], input)).toMatchObject({
      stdout: expect.stringMatching(/pay[^]*send/),
      stderr: "",
      status: 0,
    });
  });
});

describe("a chain that is deeper than a stack, and larger than is kept in memory", () => {
  const COUNT = 30_000;
  const ids = Array.from({ length: COUNT }, (_, index) => index + 1);
  const call = (id) => ({ id, parent: id - 1 || undefined, root: 1 });
  const log = textOf([
    ...ids.map((id) => ({ ...LINES[0], ...call(id), values: { id }, padding: " ".repeat(1000) })),
    ...ids.toReversed().map((id) => ({ ...LINES[3], ...call(id), result: id })),
  ]);

  test("is whole", async () => {
    const shown = (await show(log)).map((line) => line.replace(/^ *(\[\d+\] )?/, ""));
    expect(shown).toEqual(ids.map((id) => `pay(id=${id}) = ${id}`));
  });

  test("gets a message if there is no temporary folder", () => {
    const { stderr, status } = spawnCommand(["show"], log, { TMPDIR: `${__dirname}/missing` });
    expect([stderr, status]).toEqual([expect.stringMatching(/^.*set TMPDIR.*\n$/), 2]);
  });
});
