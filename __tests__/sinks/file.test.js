import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ROOT } from "../support/build.js";
import { native } from "../support/native.js";
import { node } from "../support/process.js";

const SCRATCH = fs.mkdtempSync(path.join(os.tmpdir(), "trace-macro-"));
afterAll(() => fs.rmSync(SCRATCH, { recursive: true }));

let file;
beforeEach(() => (file = path.join(fs.mkdtempSync(`${SCRATCH}/`), "out.jsonl")));

const program = (code, before = "") => `
  const fs = require("fs"), file = ${JSON.stringify(file)};
  ${before}
  const write = require("trace.macro/file").fileWriter(file);
  ${code}`;
const run = (code, before) => node(["-e", program(code, before)]);
const written = () => fs.readFileSync(file, "utf8");

test("it appends, in batches, and lets the process end", () => {
  fs.writeFileSync(file, "old\n");
  const { stdout } = run(
    `for (let i = 0; i < 20000; i++) write("é€😀" + i + "\\n"); console.log(writes);`,
    "let writes = 0; const { writeSync } = fs; fs.writeSync = (...a) => (writes++, writeSync(...a));",
  );
  expect(Number(stdout)).toBeLessThan(10);
  expect(written()).toBe(`old\n${Array.from({ length: 20000 }, (_, i) => `é€😀${i}\n`).join("")}`);
});

test("a line longer than a batch keeps its place", () => {
  run(`write("a\\n"); write("€".repeat(1e6) + "\\n"); write("b\\n");`);
  expect(written() === `a\n${"€".repeat(1e6)}\nb\n`).toBe(true);
});

test.each([
  ["process.exit", `write("a\\n"); process.exit(1);`],
  ["an uncaught error", `write("a\\n"); throw 1;`],
  ["a handler that throws", `write("a\\n"); process.on("uncaughtException", () => b); throw 1;`],
  ["a late exit listener", `process.on("exit", () => { write("a\\n"); process.exit(); });`],
  ["an early exit listener", `write("a\\n");`, `process.on("exit", () => process.exit());`],
  ["a change of folder", `write("a\\n"); process.chdir("/");`],
  ["a replaced fs", `fs.writeSync = fs.openSync = null; write("a\\n");`],
])("no line is lost to %s", (_, code, before = "") => {
  run(code, before);
  expect(written()).toBe("a\n");
});

test("a writer that is made during the exit works", () => {
  node(["-e", `process.on("exit", () => { ${program(`write("a\\n");`)} });`]);
  expect(written()).toBe("a\n");
});

test("a line arrives while the program spins, with fake timers", () => {
  const { status } = run(
    `write("a\\n"); for (const end = now() + 30000; !fs.statSync(file).size; ) if (now() > end) throw 1;`,
    `const { now } = Date; require("@sinonjs/fake-timers").install();`,
  );
  expect(status).toBe(0);
});

test("it works where threads are forbidden", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "-" : "-experimental-";
  const allowed = [`-${flag}permission`, "--allow-fs-read=*", "--allow-fs-write=*"];
  node([...allowed, "-e", program(`write("a\\n"); process.kill(process.pid, "SIGKILL");`)]);
  expect(written()).toBe("a\n");
});

test("a line that is written with the stack full is whole, and none is doubled", () => {
  const { stdout } = run(`
    let count = 0;
    function dive() { try { dive(); } finally { write("x".repeat(999) + "\\n"); count++; } }
    try { dive(); } catch {}
    console.log(count);`);
  const lines = written().split("\n").slice(0, -1);
  expect(new Set(lines)).toEqual(new Set(["x".repeat(999)]));
  expect(lines.length).toBe(Number(stdout));
});

test("processes that share a file tear no line", async () => {
  const letters = ["a", "b", "c"];
  const code = (letter) =>
    `for (let i = 0; i < 5e4; i++) write("${letter.repeat(40)} " + i + "\\n");`;
  const start = (letter) => spawn(process.execPath, ["-e", program(code(letter))], { cwd: ROOT });
  await Promise.all(letters.map((letter) => once(start(letter), "exit")));
  const lines = written().split("\n");
  for (const letter of letters) {
    const own = lines.filter((line) => line[0] === letter);
    expect(own.length).toBe(5e4);
    expect(own.filter((line, index) => line !== `${letter.repeat(40)} ${index}`)).toEqual([]);
  }
});

(fs.existsSync("/dev/full") ? test : test.skip)("a full disk is reported once", () => {
  file = "/dev/full";
  expect(run(`for (let i = 0; i < 1e5; i++) write("line\\n"); console.log("on");`)).toMatchObject({
    stderr: expect.stringMatching(/^trace\.macro: cannot write to \/dev\/full \(ENOSPC.*\n$/),
    stdout: "on\n",
    status: 0,
  });
});

test("a file that cannot be opened is refused at once", () => {
  file = path.join(file, "missing/out.jsonl");
  expect(run("").stderr).toMatch(/trace\.macro: ENOENT.*missing.*Name a file in a folder/);
  file = undefined;
  expect(run("").stderr).toMatch("TypeError: trace.macro: fileWriter takes the path of a file");
});

test.each([
  ["signals itself", `process.kill(process.pid, "SIGKILL");`],
  [
    "is idle at a signal",
    `setImmediate(() => require("child_process").exec("kill -KILL " + process.pid)); setInterval(Date, 999);`,
  ],
])("no line is lost when the program %s", (_, ending) => {
  // With the thread's own flush out of the way, which would hide a loss.
  const before = `require("worker_threads").Worker = class { constructor(_, { workerData }) { workerData.isReady[0] = 1; } on() { return this; } unref() {} };`;
  expect(run(`write("a\\n"); ${ending}`, before).signal).toBe("SIGKILL");
  expect(written()).toBe("a\n");
});

test("a busy program can be killed, and has its earlier lines written", async () => {
  const code = `write("a\\n"); while (!fs.statSync(file).size); fs.writeSync(1, "busy"); for (;;);`;
  const child = spawn(process.execPath, ["-e", program(code)], { cwd: ROOT });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect([await once(child, "exit"), written()]).toEqual([[null, "SIGINT"], "a\n"]);
});

test.each([
  ["renamed", `fs.renameSync(file, old);`],
  ["renamed and made anew", `fs.renameSync(file, old); fs.writeFileSync(file, "");`],
  ["copied and removed", `fs.copyFileSync(file, old); fs.rmSync(file);`],
  ["copied and truncated", `fs.copyFileSync(file, old); fs.truncateSync(file);`],
])("a file that is %s is followed, by either thread", (_, rotate) => {
  run(`const old = file + ".1";
    write("a\\n");
    setImmediate(() => {
      ${rotate}
      write("b\\n");
      while (!fs.statSync(file, { throwIfNoEntry: false })?.size);
      write("c\\n");
    });`);
  expect([fs.readFileSync(`${file}.1`, "utf8"), written()]).toEqual(["a\n", "b\nc\n"]);
});

test("in an ES bundle, which has no `require` and no `__dirname`", () => {
  const contents = `import { fileWriter } from "trace.macro/file"; fileWriter(${JSON.stringify(file)})("a\\n");`;
  const outfile = `${file}.mjs`;
  native("esbuild").buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile,
  });
  expect(node([outfile])).toMatchObject({ stderr: "", status: 0 });
  expect(fs.readFileSync(file, "utf8")).toBe("a\n");
});
