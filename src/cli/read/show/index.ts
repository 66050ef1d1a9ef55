import { Flags } from "../../flags.js";
import { nameMatcher } from "../../name-pattern.js";
import { UsageError } from "../../usage.js";
import { Chains, type ChainFilter } from "./chains.js";
import { Grep } from "./grep.js";
import { Log } from "../input/log.js";
import { Store } from "../input/store.js";
import { Places } from "../places.js";
import { Terminal } from "../terminal.js";
import { TreePrinter } from "./tree.js";

const HELP = `Prints each chain of calls whole, with a call's input and outcome on one line.

Usage: npx trace.macro show [FILE] [OPTIONS]

Reads JSON lines from FILE, or else from standard input.

Options:
  --failed          only the chains in which a call threw
  --slower-than MS  only the chains in which a call took more than MS milliseconds
  --under NAME      starts at the calls with this name, in which * matches anything
  --test TEXT       only what belongs to the tests whose title has TEXT
  --hide NAME       leaves out the calls with this name, and keeps their children; may be repeated
  --root ID         only the chain that has this id at its top
  --depth N         only N levels below the top; 0 gives the top alone
  --grep TEXT       only the calls whose input, result or error has TEXT, under their ancestors
  --short           cuts values and folds repeated calls; the default on a terminal
  --full            cuts and folds nothing; the default in a pipe or a file

Examples:
  npx trace.macro show trace.jsonl --failed
  npx trace.macro show trace.jsonl --under "Db.*" --slower-than 100
  npx trace.macro show trace.jsonl --test "adds tax" --hide "__classPrivate*"
  npx trace.macro show trace.jsonl --grep NaN
  tail -f trace.jsonl | npx trace.macro show
`;

const OPTIONS = {
  failed: "",
  "slower-than": "MS",
  under: "NAME",
  test: "TEXT",
  hide: "NAME",
  root: "ID",
  depth: "N",
  grep: "TEXT",
  short: "",
  full: "",
};

const NO_TESTS =
  "this trace has no test. To record tests, trace their files too, as in " +
  "`run --trace src --trace test --out trace.jsonl -- npm test`";

export async function show(args: string[], terminal = new Terminal()): Promise<void> {
  const flags = new Flags("show", args, OPTIONS);
  if (flags.wantsHelp) return terminal.help(HELP);
  if (flags.has("short") && flags.has("full")) {
    throw new UsageError("--short and --full are opposites; remove one");
  }
  const [under, text] = [flags.text("under"), flags.text("grep")];
  const grep = text === undefined ? undefined : new Grep(text);
  const slowerThan = flags.number(
    "slower-than",
    /^(\d+|\d*\.\d+)(?:ms)?$/,
    "milliseconds, such as 100",
  );
  const hidden = flags.all("hide").map(nameMatcher);
  const choice: ChainFilter = {
    test: flags.text("test"),
    hides: hidden.length ? (name) => hidden.some((matches) => matches(name)) : undefined,
    failed: flags.has("failed"),
    slowerThan: slowerThan === undefined ? undefined : Math.round(slowerThan * 1e6) / 1000,
    under: under === undefined ? undefined : nameMatcher(under),
    root: flags.number("root", /^#?(\d+)$/, "a chain's id, such as 12"),
    grep: grep && ((line) => grep.matches(line)),
  };
  const isShort = flags.has("short") || (terminal.isInteractive && !flags.has("full"));
  const depth = flags.number("depth") ?? Infinity;

  const log = new Log("show", flags.words, terminal);
  const store = new Store();
  const places = new Places();
  const printer = new TreePrinter(terminal, store, { depth, isShort, grep, places });
  const chains = new Chains(choice, store, places, (chain) => printer.print(chain));
  // In a pipe, a chain that began earlier may go on for as long as the program does.
  function catchUp(isPaused: boolean): void {
    chains.release();
    if (isPaused) printer.endRun();
  }
  await log.read((line) => chains.pairing.take(line), catchUp);
  chains.pairing.finish();
  printer.endRun();
  log.report();
  if (log.events && !chains.chosen) {
    terminal.note(flags.has("test") && !chains.tests.hasAny ? NO_TESTS : "no chain matches");
  }
}
