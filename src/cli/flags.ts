// Parses the options of any of the four commands.
import { parseArgs } from "node:util";
import { quote } from "../runtime/internal.js";
import { UsageError } from "./usage.js";

/** For each option, an example of its value, such as `"MS"`, or `""` if it takes none. */
type Examples<Name extends string> = Record<Name, string>;

export class Flags<Name extends string> {
  readonly wantsHelp: boolean;
  /** The positional arguments. With `endsAtWord`, every argument from the first positional one on. */
  readonly words: string[];
  /** Whether `--` ended the options. */
  readonly hasTerminator: boolean;
  private readonly given = new Map<string, string[]>();

  constructor(command: string, args: string[], examples: Examples<Name>, endsAtWord = false) {
    const known = new Map<string, string>(Object.entries(examples));
    const types = [...known].map(([name, value]) => [name, { type: value ? "string" : "boolean" }]);
    // Not strict, so that the messages are ours.
    const { tokens, positionals } = parseArgs({
      args,
      options: Object.fromEntries(types),
      strict: false,
      tokens: true,
    });
    const firstWord = tokens.find(({ kind }) => kind === "positional")?.index;
    const end = (endsAtWord ? firstWord : undefined) ?? args.length;
    const options = tokens
      .filter((token) => token.kind === "option")
      .filter(({ index }) => index < end);
    this.words = endsAtWord ? args.slice(end) : positionals;
    this.hasTerminator = tokens.some(
      ({ kind, index }) => kind === "option-terminator" && index < end,
    );
    this.wantsHelp = options.some(({ name }) => name === "help" || name === "h");

    for (const { name, rawName, value, inlineValue } of this.wantsHelp ? [] : options) {
      const example = known.get(name);
      if (example === undefined) {
        throw new UsageError(
          `${command} has no option ${quote(rawName)}; see \`npx trace.macro ${command} --help\``,
        );
      }
      if (!example && value !== undefined) {
        throw new UsageError(`${rawName} takes no value; write ${rawName}`);
      }
      if (example && (!value || (!inlineValue && value.startsWith("--")))) {
        throw new UsageError(`${rawName} takes a value; write ${rawName} ${example}`);
      }
      this.given.set(name, [...this.all(name as Name), value ?? ""]);
    }
  }

  has(name: Name): boolean {
    return this.given.has(name);
  }

  all(name: Name): string[] {
    return this.given.get(name) ?? [];
  }

  /** The option's value; the last value, if the option is given more than once. */
  text(name: Name): string | undefined {
    return this.all(name).at(-1);
  }

  /** The groups of `form`, which the value must match. */
  parse(name: Name, form: RegExp, expected: string): string[] | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const match = form.exec(text);
    if (!match) throw new UsageError(`--${name} is ${quote(text)}; give it ${expected}`);
    return match.slice(1);
  }

  number(name: Name, form = /^(\d+)$/, expected = "a whole number, such as 2"): number | undefined {
    const [digits] = this.parse(name, form, expected) ?? [];
    return digits === undefined ? undefined : Number(digits);
  }
}
