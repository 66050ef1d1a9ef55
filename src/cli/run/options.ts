import { Flags } from "../flags.js";
import { UsageError } from "../usage.js";
import type { Recording } from "./settings.js";

export const HELP = `Runs a program or a command, and traces the files that you name.

Usage: npx trace.macro run [OPTIONS] PROGRAM [ARGUMENTS...]
       npx trace.macro run [OPTIONS] -- COMMAND [ARGUMENTS...]

PROGRAM is a file of JavaScript or TypeScript. COMMAND is anything that starts Node.

Options:
  --trace GLOB     traces every function of the matching files, in node_modules too;
                   a file or a folder will do, and "!GLOB" leaves files out
  --out FILE       writes JSON lines, not text on standard error; it replaces FILE
  --under NAME     records only the calls with this name, in which * matches anything,
                   and what is below them
  --depth N        records only N levels below the top of a chain
  --steps NAME     records each assignment and condition inside the functions with this
                   name, in which * matches anything; may be repeated
  --this           records a method's receiver too, as its first value
  --no-values      records names, places, times and errors, and no other value
  --no-redact      records secrets unmasked
  --max-size SIZE  stops recording when --out has this size, such as 50MB
  -h, --help       prints this

Examples:
  npx trace.macro run --trace src -- npm test
  npx trace.macro run --trace src --steps "Router.find" --out trace.jsonl -- npm test
  npx trace.macro run --trace "src/**" --trace "!src/log.ts" src/main.ts --port 8080
  npx trace.macro run --trace node_modules/semver --no-values --out trace.jsonl main.js
`;

export interface RunOptions {
  trace: string[];
  out: string | undefined;
  recording: Recording;
  /** The program or the command, as it was typed. */
  name: string;
  args: string[];
  /** Whether `name` follows `--`, as a COMMAND does. */
  followsDashes: boolean;
}

const EXAMPLES = {
  trace: '"src/**"',
  out: "trace.jsonl",
  under: '"Db.*"',
  depth: "2",
  steps: "parse",
  this: "",
  "no-values": "",
  "no-redact": "",
  "max-size": "50MB",
};

/** Undefined if `--help` is given. */
export function readOptions(words: string[]): RunOptions | undefined {
  const flags = new Flags("run", words, EXAMPLES, true);
  if (flags.wantsHelp) return undefined;
  for (const name of ["out", "under"] as const) {
    if (flags.all(name).length > 1) throw new UsageError(`--${name} is given twice; remove one`);
  }
  const recording: Recording = {
    under: flags.text("under"),
    depth: flags.number("depth"),
    hasValues: !flags.has("no-values"),
    hasThis: flags.has("this"),
    steps: flags.all("steps"),
    redacts: !flags.has("no-redact"),
    maxSize: readSize(flags),
  };
  if (recording.maxSize && !flags.has("out")) {
    throw new UsageError("--max-size limits the file of --out; add --out trace.jsonl");
  }
  if (flags.has("steps") && !flags.has("trace")) {
    throw new UsageError(
      "--steps chooses among the functions that --trace selects; add --trace src",
    );
  }
  if (flags.has("steps") && flags.has("no-values")) {
    throw new UsageError("--steps records values, and --no-values leaves them out; remove one");
  }

  const [name, ...args] = flags.words;
  if (!name) {
    throw new UsageError(
      "name the program or the command to run, as in: npx trace.macro run main.js",
    );
  }
  const trace = flags.all("trace");
  if (trace.length && trace.every((glob) => glob.startsWith("!"))) {
    throw new UsageError('--trace only leaves files out; add the files to trace: --trace "src/**"');
  }
  const strip = process.env.TRACE_MACRO_STRIP;
  if (strip && strip !== "traces" && strip !== "all") {
    throw new UsageError(
      `TRACE_MACRO_STRIP is ${JSON.stringify(strip)}; set it to "traces" or "all", or unset it`,
    );
  }
  return {
    trace,
    out: flags.text("out"),
    recording,
    name,
    args,
    followsDashes: flags.hasTerminator,
  };
}

/** Reads `--max-size`, in which `MB` is 1000² bytes and `MiB` 1024². */
function readSize(flags: Flags<keyof typeof EXAMPLES>): Recording["maxSize"] {
  const form = /^(?=[\d.]*[1-9])(\d+|\d*\.\d+) ?(?:([kmgt])(i?)b?|b)$/i;
  const parts = flags.parse("max-size", form, "a size with its unit, such as 50MB or 2GB");
  if (!parts) return undefined;
  const [number, prefix = " ", isBinary] = parts;
  const bytes = Number(number) * (isBinary ? 1024 : 1000) ** " kmgt".indexOf(prefix.toLowerCase());
  return { bytes: Math.floor(bytes), text: flags.text("max-size") ?? "" };
}
