import { quote } from "../../runtime/format/text.js";
import { UsageError } from "../usage.js";
import { Chains } from "./chains.js";
import { Log } from "./log.js";
import { readArguments } from "./flags.js";
import { note } from "./terminal.js";
import { treePrinter } from "./tree.js";

const HELP = `Prints each chain of calls whole, with a call's input and outcome on one line.

Usage: npx trace.macro show [FILE] [OPTIONS]

Reads JSON lines from FILE, or else from standard input.

Options:
  --failed          only the chains in which a call threw
  --slower-than MS  only the chains in which a call took more than MS milliseconds
  --under NAME      starts at the calls with this name, in which * matches anything
  --root ID         only the chain that has this id at its top
  --depth N         only N levels below the top; 0 gives the top alone

Examples:
  npx trace.macro show trace.jsonl --failed
  npx trace.macro show trace.jsonl --under "Db.*" --slower-than 100
  npx trace.macro show trace.jsonl --root 12 --depth 2
  tail -f trace.jsonl | npx trace.macro show
`;

const OPTIONS = { failed: "", "slower-than": "MS", under: "NAME", root: "ID", depth: "N" };

export async function show(args: string[]): Promise<void> {
  const given = readArguments("show", args, OPTIONS, HELP);
  if (!given) return;
  const { options } = given;

  function number(name: keyof typeof OPTIONS, form: RegExp, expected: string): number | undefined {
    const text = options[name];
    if (text === undefined) return undefined;
    const [, digits] = form.exec(text) ?? [];
    if (!digits) throw new UsageError(`--${name} is ${quote(text)}; give it ${expected}`);
    return Number(digits);
  }
  const slowerThan = number("slower-than", /^(\d+|\d*\.\d+)(ms)?$/, "milliseconds, such as 100");
  const root = number("root", /^#?(\d+)$/, "a chain's id, such as 12");
  const depth = number("depth", /^(\d+)$/, "a whole number, such as 2");
  const choice = {
    failed: "failed" in options,
    slowerThan,
    under: options.under === undefined ? undefined : matcher(options.under),
    root,
  };

  const log = new Log(given.file);
  const chains = new Chains(choice, treePrinter(depth ?? Infinity));
  await log.read(
    (event) => chains.calls.take(event),
    // In a pipe, a chain that began earlier may go on for as long as the program does.
    () => chains.release(),
  );
  chains.calls.finish();
  log.report();
  if (log.events && !chains.chosen) note("no chain matches");
}

/** Tests a whole name. `*` matches anything. */
function matcher(pattern: string): (name: string) => boolean {
  const [first = "", ...parts] = pattern.split("*");
  const last = parts.pop();
  if (last === undefined) return (name) => name === first;
  return (name) => {
    if (!name.startsWith(first)) return false;
    let position = first.length;
    for (const part of parts) {
      const index = name.indexOf(part, position);
      if (index < 0) return false;
      position = index + part.length;
    }
    return name.slice(position).endsWith(last);
  };
}
