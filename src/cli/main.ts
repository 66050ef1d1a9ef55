#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "./usage.js";

type Command = (args: string[]) => Promise<void>;

/** Each command loads only its own code. */
const COMMANDS = new Map<string, () => Command>([
  ["run", () => require("./run/index.js").run],
  ["show", () => require("./read/show/index.js").show],
  ["summary", () => require("./read/summary/index.js").summary],
  ["timeline", () => require("./read/timeline/index.js").timeline],
]);

const HELP = `Traces a program, and reads the result.

Usage: npx trace.macro COMMAND [OPTIONS]

Commands:
  run       runs a program or a command, and traces the files that you name
  show      prints each chain of calls whole, with inputs and outcomes
  summary   totals the calls and the time of each function
  timeline  writes a flame chart for Chrome DevTools, Perfetto or speedscope

Options:
  -h, --help     prints this; after a command, that command's options
  -v, --version  prints the version

Examples:
  npx trace.macro run --trace src --out trace.jsonl -- npm test
  npx trace.macro show trace.jsonl --failed
  npx trace.macro summary trace.jsonl
  npx trace.macro timeline trace.jsonl > timeline.json
`;

function version(): string {
  const manifest = readFileSync(join(__dirname, "../../../package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

async function main([name = "--help", ...args]: string[]): Promise<void> {
  const load = COMMANDS.get(name);
  if (load) {
    await load()(args);
  } else if (["--help", "-h", "help"].includes(name)) {
    process.stdout.write(HELP);
  } else if (["--version", "-v"].includes(name)) {
    process.stdout.write(`${version()}\n`);
  } else {
    const names = [...COMMANDS.keys()].join(", ");
    throw new UsageError(`${JSON.stringify(name)} is not a command; use one of ${names}`);
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  if (!(error instanceof UsageError)) throw error;
  process.stderr.write(`trace.macro: ${error.message}\n`);
  process.exitCode = 2;
});
