// `run`. The program takes over this process, so its input, output, signals and exit are its own.
import { realpathSync, writeFileSync } from "node:fs";
import Module from "node:module";
import { join, resolve } from "node:path";
import { UsageError } from "../usage.js";
import { cacheFolder } from "./build/cache.js";
import { isFile } from "./files.js";
import { parseGlob, reportUnmatched } from "./globs.js";
import { findSource } from "./hooks/resolve.js";
import { install } from "./install.js";

const HELP = `Runs a program with its macros expanded, and traces the files that you name.

Usage: npx trace.macro run [--trace GLOB]... [--out FILE] PROGRAM [ARGUMENTS...]

PROGRAM is an ES module, CommonJS or TypeScript. Everything after it is the program's.

Options:
  --trace GLOB  traces every function of the matching files, in node_modules too;
                a file or a folder will do, and "!GLOB" leaves files out
  --out FILE    writes JSON lines, not text on standard error; it replaces FILE
  -h, --help    prints this

Examples:
  npx trace.macro run src/main.ts
  npx trace.macro run --trace "src/**" --trace "!src/log.ts" src/main.ts --port 8080
  npx trace.macro run --trace node_modules/semver --out trace.jsonl main.js
`;

interface Command {
  trace: string[];
  out?: string;
  /** The program and its arguments. */
  rest: string[];
}

export async function run(args: string[]): Promise<void> {
  const command = parse(args);
  if (!command) return void process.stdout.write(HELP);
  const [name, ...programArguments] = command.rest;
  const program = findProgram(name);
  const globs = command.trace.map(parseGlob);
  if (globs.length && globs.every((glob) => glob.isExclusion)) {
    throw new UsageError('--trace only leaves files out; add the files to trace: --trace "src/**"');
  }
  const strip = process.env.TRACE_MACRO_STRIP;
  if (strip && strip !== "traces" && strip !== "all") {
    throw new UsageError(
      `TRACE_MACRO_STRIP is ${JSON.stringify(strip)}; set it to "traces" or "all", or unset it`,
    );
  }
  const out = command.out && createOutput(command.out);
  const { pid } = process;
  const cache = cacheFolder();
  const matches = cache && join(cache, `${pid}-${Date.now()}.matches`);
  const settings = { pid, root: process.cwd(), globs, out, cache, matches };

  reportUnmatched(settings);
  install(settings, program);
  process.argv.splice(1, Infinity, resolve(name ?? ""), ...programArguments);
  Reflect.deleteProperty(process, "mainModule");
  // Outside this promise, so that what the program throws is an uncaught error.
  process.nextTick(Module.runMain);
}

/** Gives nothing if help is wanted. */
function parse(args: string[]): Command | undefined {
  const command: Command = { trace: [], rest: [...args] };
  const { rest } = command;
  while (rest[0]?.startsWith("-")) {
    const [flag = "", attached] = rest.shift()?.split(/=(.*)/s) ?? [];
    if (flag === "--") break;
    if (flag === "--help" || flag === "-h") return undefined;
    if (flag !== "--trace" && flag !== "--out") {
      throw new UsageError(
        `run has no option ${flag}; it has --trace and --out. ` +
          "The program's options go after its name, and Node's in NODE_OPTIONS.",
      );
    }
    const value = attached ?? (rest[0]?.startsWith("--") ? undefined : rest.shift());
    if (!value) {
      const example = flag === "--out" ? "trace.jsonl" : '"src/**"';
      throw new UsageError(`${flag} needs a value, as in ${flag} ${example}`);
    }
    if (flag === "--trace") command.trace.push(value);
    else if (command.out) throw new UsageError("--out is given twice; name one file");
    else command.out = value;
  }
  return command;
}

function findProgram(name: string | undefined): string {
  if (!name) throw new UsageError("name the program to run, as in: npx trace.macro run main.js");
  const path = resolve(name);
  try {
    return require.resolve(path);
  } catch {
    const source = findSource(path);
    if (source) return realpathSync(source);
    throw new UsageError(
      `there is no program ${JSON.stringify(name)} in ${process.cwd()}; give the path of a ` +
        "JavaScript or TypeScript file, as in: npx trace.macro run src/main.ts",
    );
  }
}

function createOutput(name: string): string {
  const file = resolve(name);
  // `--out main.js input.js` is a forgotten file name.
  if (/\.[cm]?[jt]sx?$/.test(file) && isFile(file)) {
    throw new UsageError(`--out would overwrite ${name}; name a file such as trace.jsonl`);
  }
  try {
    // Opening /dev/stdout anew would empty the file that it is appended to.
    if (!file.startsWith("/dev/")) writeFileSync(file, "");
    return file;
  } catch (error) {
    throw new UsageError(
      `cannot create ${name} (${(error as NodeJS.ErrnoException).code}); ` +
        "give --out a file in a folder that exists and that you may write to",
    );
  }
}
