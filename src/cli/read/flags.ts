import { parseArgs } from "node:util";
import { quote } from "../../runtime/format/text.js";
import { UsageError } from "../usage.js";
import { flush, print } from "./terminal.js";

/** What each option takes, as its help shows it: `"MS"`, or `""` for a plain flag. */
type Takes<Name extends string> = Record<Name, string>;

interface Arguments<Name extends string> {
  file: string | undefined;
  /** A plain flag that is given has `""`. */
  options: Partial<Takes<Name>>;
}

/** Reads `[FILE] [OPTIONS]`. Gives undefined if it has printed the help instead. */
export function readArguments<Name extends string>(
  command: string,
  args: string[],
  takes: Takes<Name>,
  help: string,
): Arguments<Name> | undefined {
  const known = new Map<string, string>(Object.entries(takes));
  const types = [...known].map(([name, value]) => [name, { type: value ? "string" : "boolean" }]);
  // Not strict, so that the messages are ours.
  const { tokens, positionals } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  const given = tokens.filter((token) => token.kind === "option");
  if (given.some(({ name }) => name === "help" || name === "h")) {
    print(help);
    flush();
    return undefined;
  }

  const options: Partial<Takes<Name>> = {};
  for (const { name, rawName, value } of given) {
    const wanted = known.get(name);
    if (wanted === undefined) {
      const remedy = `see \`npx trace.macro ${command} --help\``;
      throw new UsageError(`${command} has no option ${quote(rawName)}; ${remedy}`);
    }
    if (wanted ? !value || value.startsWith("--") : value !== undefined) {
      const form = `${rawName} ${wanted}`.trim();
      throw new UsageError(`${rawName} takes ${wanted ? "a" : "no"} value; write ${form}`);
    }
    options[name as Name] = value ?? "";
  }
  if (positionals.length > 1) {
    throw new UsageError(`${command} reads one file; for several, pipe them in with \`cat\``);
  }
  return { file: positionals[0], options };
}
