// Logs as collectors write them, and those that cannot be read as they are.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { BIN } from "../../../../integration/support/execute.js";
import {
  chart,
  command,
  linesOf,
  outlineOf,
  pathsOf,
  summary,
  textOf,
} from "../../../support/logs.js";

const linesFor = (user, long = "") =>
  linesOf({
    name: "pay",
    from: 0,
    to: 5,
    values: { user, long },
    children: [{ name: "send", from: 1, to: 3 }],
  }).map((line) => JSON.stringify({ ...line, pid: 1 }));
const shownFor = (user, long = "") => [
  `pay(user="${user}", long="${long}") = true`,
  "  send() = true",
];
const time = (index) => `2026-01-01T10:00:0${index}.${index}23456789Z`;

/** Each gives the text for a replica's line. */
const COLLECTORS = {
  "docker compose": (line, replica) => `api-${replica}  | ${line}`,
  "docker compose, with times and colours": (line, replica, index) =>
    `\x1b[3${replica}mapi-${replica}  | \x1b[0m${time(index)} ${line}`,
  "kubectl --prefix": (line, replica, index) =>
    `[pod/api-7d9f${replica}/app] ${time(index)} ${line}`,
  stern: (line, replica) => `api-${replica} app ${line}`,
  journald: (line, replica, index) =>
    `Jan 0${index + 1} 10:00:0${index} web app[90${replica}]: ${line}`,
  "journald, monotonic": (line, replica, index) =>
    `[ ${98 + index}.00${index}] web${replica} app[1]: ${line}`,
  "journald, as JSON": (line, replica, index) =>
    JSON.stringify({ __CURSOR: index, _PID: `9${replica}`, MESSAGE: line }),
  pm2: (line, replica, index) => `${replica}|api      | 2026-01-01 10:00:0${index} +01:00: ${line}`,
  "pm2 --json": (line, replica, index) =>
    JSON.stringify({ message: line, timestamp: time(index), process_id: replica, app_name: "api" }),
  "Docker's file, through grep": (line, replica, index) =>
    `c${replica}-json.log:${JSON.stringify({ log: `${line}\n`, stream: "stderr", time: time(index) })}`,
};

test.each(Object.keys(COLLECTORS))("%s: two replicas with pid 1 stay apart", async (name) => {
  const [ann, bob] = [linesFor("ann"), linesFor("bob")];
  const wrap = COLLECTORS[name];
  const log = ann
    .flatMap((line, index) => [wrap(line, 1, index), wrap(bob[index], 2, index)])
    .join("\n");
  const { stdout, stderr } = await command(["show"], log);
  expect([outlineOf(stdout), stderr]).toEqual([[...shownFor("ann"), ...shownFor("bob")], ""]);
  expect(new Set(stdout.match(/^#.*/gm)).size).toBe(2);
  expect((await summary(log)).pay).toMatchObject({ calls: 2, self: 6 });
  expect(pathsOf(await chart(log))).toEqual(["pay", "pay/send", "pay", "pay/send"]);
});

test.each(
  Object.entries({
    "a time stamp": (line, index) => `${time(index)} ${line}`,
    "a number from grep -n": (line, index) => `${index + 8}:${line}`,
    "output with no newline": (line, index) => (index === 1 ? `Loading... ${line}` : line),
    "a prefix with JSON in it": (line) => `{"tag":1} ${line}`,
    "Docker's parts": (line) =>
      `${line}\n`
        .match(/[^]{1,16384}/g)
        .map((log) => JSON.stringify({ log, stream: "stderr" }))
        .join("\n"),
    "containerd's parts": (line, index) =>
      line
        .match(/.{1,16384}/g)
        .map((part, at, all) => `${time(index)} stderr ${at < all.length - 1 ? "P" : "F"} ${part}`)
        .join("\n"),
  }),
)("one source behind %s", async (_, wrap) => {
  const long = "a b ".repeat(9000);
  const { stdout, stderr } = await command(["show"], linesFor("ann", long).map(wrap).join("\n"));
  expect([outlineOf(stdout), stderr]).toEqual([shownFor("ann", long), ""]);
});

const TEXT = `${linesFor("Zoë").join("\n")}\n`;
const PARSED = linesFor("Zoë").map((line) => JSON.parse(line));

test("a log in a code page is read, with a warning that a true � does not get", async () => {
  const { stdout, stderr } = await command(["show"], Buffer.from(TEXT, "latin1"));
  expect(outlineOf(stdout)).toEqual(shownFor("Zo�"));
  expect(stderr).toMatch(/^trace\.macro: standard input is not UTF-8.* 1 line\..*iconv.*\n$/);
  expect((await command(["show"], TEXT.replace("ë", "�"))).stderr).toBe("");
});

test.each([
  ["jq -s", JSON.stringify(PARSED, null, 2), /one JSON array.*jq -c '\.\[\]'/],
  ["jq -cs", JSON.stringify(PARSED), /one JSON array/],
  [
    "jq .",
    PARSED.map((line) => JSON.stringify(line, null, 2)).join("\n"),
    /several lines.*jq -c \./,
  ],
  [
    "UTF-32",
    Buffer.from(Uint32Array.from(`\ufeff${TEXT}`, (c) => c.codePointAt(0)).buffer),
    /UTF-32.*iconv/,
  ],
  ["zstd", Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 1, 2]), /an archive other than gzip/],
  ["the timeline command", '{"traceEvents":[\n]}', /is a timeline file/],
])("what %s makes gets a message that names the cause", async (_, input, message) => {
  const { stdout, stderr, status } = await command(["show"], input);
  expect([stdout, status]).toEqual(["", 2]);
  expect(stderr).toMatch(message);
});

test("a reader in a pipe outlives the first Ctrl+C, and not the second", async () => {
  async function interrupted() {
    const child = spawn(process.execPath, [BIN, "show"]);
    child.stdin.write(textOf(linesOf({ name: "first", from: 0, to: 1 })));
    await once(child.stdout, "data");
    child.kill("SIGINT");
    child.stdin.write(TEXT);
    expect(String(await once(child.stdout, "data"))).toContain("Zoë");
    return child;
  }
  const [patient, hasty] = await Promise.all([interrupted(), interrupted()]);
  patient.stdin.end();
  const again = setInterval(() => hasty.kill("SIGINT"), 100);
  const endings = await Promise.all([once(patient, "exit"), once(hasty, "exit")]);
  clearInterval(again);
  expect(endings).toEqual([
    [0, null],
    [null, "SIGINT"],
  ]);
});

const MANY = textOf(
  linesOf(...Array.from({ length: 200 }, (_, at) => ({ name: "pay", from: at, to: at + 0.5 }))),
);

test.each([1, 97, 4096])("pm2's chunks of %i characters, from two processes", async (size) => {
  const chunks = MANY.match(RegExp(`[^]{1,${size}}`, "g"));
  const log = chunks.flatMap((message) =>
    [0, 1].map((process_id) => ({ message, type: "err", process_id, app_name: "api" })),
  );
  const { stdout, stderr } = await command(["summary", "--json"], log);
  expect([JSON.parse(stdout)[0].calls, stderr]).toEqual([400, ""]);
});

test("pm2's messages with no newline are whole if they are JSON", async () => {
  const messages = [...Array(9).fill('{"level":30}'), ...linesFor("ann")];
  const log = messages.map((message) => ({ message, process_id: 0 }));
  expect(outlineOf((await command(["show"], log)).stdout)).toEqual(shownFor("ann"));
});

test("journald's parts of a long line are joined, also within a character", async () => {
  const log = linesFor("é").flatMap((line) => {
    const bytes = Buffer.from(line);
    const cut = bytes.indexOf("é") + 1;
    if (!cut) return { MESSAGE: line };
    return [
      { MESSAGE: line.slice(0, 9), _LINE_BREAK: "line-max" },
      { MESSAGE: [...bytes.subarray(9, cut)], _LINE_BREAK: "line-max" },
      { MESSAGE: [...bytes.subarray(cut)] },
    ];
  });
  const { stdout, stderr } = await command(["show"], log);
  expect([outlineOf(stdout), stderr]).toEqual([shownFor("é"), ""]);
});

test("journalctl's null for a long field gets the remedy", async () => {
  expect((await command(["show"], [{ _PID: "7", MESSAGE: null }])).stderr).toMatch(
    /^.*1 long line.* --all\n$/,
  );
});

test.each([
  [
    "pino's nestedKey",
    ({ time, ...payload }) => ({ level: 30, time, name: "api", payload, msg: "call" }),
  ],
  ["winston's format.metadata()", (metadata) => ({ level: "info", message: "call", metadata })],
])("%s", async (_, wrap) => {
  const records = linesFor("ann")
    .map((line) => JSON.parse(line))
    .map(({ name, ...fields }) => wrap({ function: name, ...fields }));
  const { stdout, stderr } = await command(["show"], records);
  expect([outlineOf(stdout), stderr]).toEqual([shownFor("ann"), ""]);
});
