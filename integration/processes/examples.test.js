import fs from "node:fs";
import path from "node:path";
import { compile, ROOT } from "../../__tests__/support/build.js";
import { node, steady } from "../../__tests__/support/process.js";
import { BIN } from "../support/execute.js";
import { project } from "./fresh-project.js";

function linesOf(args, env) {
  const { stdout, stderr, status } = node(["examples/run.js", ...args], env);
  expect(status).toBe(0);
  return steady(stderr + stdout)
    .trim()
    .split("\n");
}

test("bank", () => {
  const lines = linesOf(["bank"]);
  expect(lines.slice(0, 6)).toEqual([
    'examples/bank.ts:7:3 signIn(user="alice", password=[redacted])',
    '#1 examples/bank.ts:17:3 → transfer(from="alice", to="bob", amount=50, feeRate=0.02)',
    "#1   examples/bank.ts:18:40 transfer: fee amount * feeRate=1",
    '#1   examples/bank.ts:11:3 → withdraw(account="alice", amount=51)',
    "#1   examples/bank.ts:11:3 ← withdraw = 49 (0 ms)",
    "#1 examples/bank.ts:17:3 ← transfer = { left: 49 } (0 ms)",
  ]);
  expect(lines.at(-1)).toContain('← transfer threw RangeError("insufficient funds")');
});

test("commit", () => {
  expect(linesOf(["commit"])).toEqual(["commit from examples/commit/index.ts:7"]);
});

test("errors", () => {
  expect(linesOf(["errors"])).toEqual([
    "not found, at examples/errors.ts:25:8",
    "invalid argument: age is negative, at examples/errors.ts:18:16 in function 'setAge'",
  ]);
});

test("legacy", () => {
  expect(linesOf(["legacy"])).toEqual([
    "paid 120",
    "examples/legacy/index.js:10 reads amount 2, which was never set",
    "due 100",
  ]);
});

test("legacy, stripped, calls the API directly", () => {
  expect(linesOf(["legacy"], { TRACE_MACRO_STRIP: "traces" })).toEqual(["paid 120", "due 100"]);
  const source = fs.readFileSync(path.join(ROOT, "examples/legacy/index.js"), "utf8");
  const code = compile(source, { strip: "traces" });
  expect(code).toContain("return api.getAmount(invoice.net) + api.getAmount(invoice.tax);");
  expect(code).not.toContain("trace.macro");
});

test("fs-hook", () => {
  expect(linesOf(["fs-hook"])).toEqual([
    "existsSync package.json",
    "readFileSync package.json",
    "trace.macro",
  ]);
});

test("timeline", () => {
  const file = project.path("timeline.json");
  linesOf(["timeline", file]);
  const { traceEvents } = JSON.parse(fs.readFileSync(file, "utf8"));
  expect(
    traceEvents.filter(({ ph }) => ph === "X").map(({ name, tid }) => `${tid} ${name}`),
  ).toEqual([
    "1 handleRequest",
    "1 loadUser",
    "1 query",
    "2 loadOrders",
    "2 query",
    "2 query",
    "1 render",
  ]);
});

test("server: show finds the failed request with its input, and summary the slow function", () => {
  const file = project.path("trace.jsonl");
  const command = (...args) => node([BIN, ...args]).stdout;
  const statuses = command("run", "--out", file, "examples/server/index.ts");
  const [shown, totals] = [command("show", file, "--failed"), command("summary", file, "--json")];
  const log = fs.readFileSync(file, "utf8");

  expect(statuses).toBe("201 201 500 201\n");
  expect(shown.match(/^#\d+/gm)).toHaveLength(1);
  expect(shown).toMatch(/router.post\("\/orders"\) callback\(.*item: "pot", count: 5.*"r3"/);
  expect(shown).toMatch(/fetch\(.*\) = .*status: 200/);
  expect(shown).toContain('Stock.take(item="pot", count=5) threw Error("CHECK constraint failed');
  expect(JSON.parse(totals)[0]).toMatchObject({ name: "fetch", calls: 4 });
  expect(log).not.toMatch(/4242424242424242|k3y/);
});

describe("the README", () => {
  const readme = fs.readFileSync(path.join(ROOT, "README.md"), "utf8");

  test("its first example runs with no config, and prints what it shows", () => {
    const [, file, source, output] = /```ts (\S+)\n([^]*?)```\n[^]*?```text\n([^`]*)/.exec(readme);
    expect(readme).toContain(`npx trace.macro run ${file}`);
    project.write({ [file]: source });
    const { stdout, stderr } = project.trace(file);
    expect(stderr + stdout).toBe(output);
  });

  test("its picture shows the commands that it gives", () => {
    const picture = fs.readFileSync(path.join(ROOT, "docs/hunt.svg"), "utf8");
    const commands = readme.match(/^npx trace\.macro .*/gm);
    expect(commands).toHaveLength(2);
    for (const command of commands) expect(picture.replaceAll("&quot;", '"')).toContain(command);
  });
});
