import { Flags } from "../../flags.js";
import { functionMatcher, nameMatcher } from "../../name-pattern.js";
import { UsageError } from "../../usage.js";
import { Chains, type ChainFilter } from "./chains.js";
import { Grep } from "./grep.js";
import { Log, type LogLine } from "../input/log.js";
import { Store } from "../input/store.js";
import {
  hookWasGuessed,
  KnownFunctions,
  type NameOption,
  noSuchChain,
  noSuchTest,
} from "./advice.js";
import { Places } from "../places.js";
import { Omissions } from "./short/omissions.js";
import { Terminal } from "../terminal.js";
import { ChainPrinter } from "./printer.js";
import { TitleSearch } from "./title-search.js";
import type { View } from "./view.js";

const HELP = `Prints each chain of calls whole, with a call's input and outcome on one line.

Usage: npx trace.macro show [FILE] [OPTIONS]

Reads JSON lines from FILE, or else from standard input.

Options:
  --failed          only the chains in which a call threw
  --slower-than MS  only the chains in which a call took more than MS milliseconds
  --under NAME      starts at the calls with this name, in which * matches anything
  --callers NAME    only the calls with this name or in this file, under their ancestors
  --test TEXT       only what belongs to the tests whose title has TEXT, or that TEXT ends with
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
  npx trace.macro show trace.jsonl --callers "test/*"
  npx trace.macro show trace.jsonl --grep NaN
  tail -f trace.jsonl | npx trace.macro show
`;

const OPTIONS = {
  failed: "",
  "slower-than": "MS",
  under: "NAME",
  callers: "NAME",
  test: "TEXT",
  hide: "NAME",
  root: "ID",
  depth: "N",
  grep: "TEXT",
  short: "",
  full: "",
};

type ShowFlags = Flags<keyof typeof OPTIONS>;

export async function show(args: string[], terminal = new Terminal()): Promise<void> {
  const flags = new Flags("show", args, OPTIONS);
  if (flags.wantsHelp) return terminal.help(HELP);
  const [under, callers] = [nameOption(flags, "under"), nameOption(flags, "callers")];
  const view = readView(flags, terminal);
  const filter = readFilter(flags, view.grep, under, callers);

  const log = new Log("show", flags.words, terminal);
  const printer = new ChainPrinter(view, (chain) => chains.discard(chain));
  const chains: Chains = new Chains({ ...view, filter, take: (chain) => printer.take(chain) });
  const functions = new KnownFunctions();
  const maySuggest = !!(under ?? callers ?? view.grep);
  // In a pipe, a chain that began earlier may go on for as long as the program does.
  function catchUp(isPaused: boolean): void {
    chains.release();
    if (isPaused) printer.endRun();
  }
  function take(line: LogLine): void {
    if (maySuggest && !chains.chosen) functions.add(line.event);
    chains.pairing.take(line);
  }
  await log.read(take, { flush: () => chains.releaseIfSettled(), catchUp });
  chains.pairing.finish();
  chains.release();
  printer.finish();
  log.report();

  const { guessedHook } = chains.tests;
  if (guessedHook && flags.has("test")) terminal.note(hookWasGuessed(guessedHook));
  if (!log.events || chains.chosen) return;
  const { best, text = "", seen } = filter.titles;
  const named = [under, callers].flatMap((option) => option ?? []);
  terminal.note(best ? noSuchChain(named, flags.text("grep"), functions) : noSuchTest(text, seen));
}

/** `--callers` matches a file too, as the runtime's filter does. */
function nameOption(flags: ShowFlags, name: "under" | "callers"): NameOption | undefined {
  const text = flags.text(name);
  if (text === undefined) return undefined;
  const [isFunction, isFile] = [functionMatcher(text), nameMatcher(text.replace(/^(\.\/)+/, ""))];
  // The short view prints only the end of a path.
  const isEither: NameOption["matches"] = (own, file) =>
    isFunction(own, file) || isFile(file) || file.endsWith(`/${text}`);
  return { flag: `--${name}`, text, matches: name === "callers" ? isEither : isFunction };
}

function readView(flags: ShowFlags, terminal: Terminal): View {
  if (flags.has("short") && flags.has("full")) {
    throw new UsageError("--short and --full are opposites; remove one");
  }
  const isShort = flags.has("short") || (terminal.isInteractive && !flags.has("full"));
  const text = flags.text("grep");
  const showsOnlyMatches = flags.has("grep") || flags.has("callers");
  return {
    terminal,
    store: new Store(),
    places: new Places(),
    omissions: new Omissions(),
    differences: new WeakMap(),
    isShort,
    depth: flags.number("depth") ?? Infinity,
    grep: text === undefined ? undefined : new Grep(text),
    showsOnlyMatches,
    showsOnlyFailures: isShort && flags.has("failed"),
    hasTimes: !isShort || flags.has("slower-than") || !(showsOnlyMatches || flags.has("test")),
  };
}

function readFilter(
  flags: ShowFlags,
  grep: Grep | undefined,
  under: NameOption | undefined,
  callers: NameOption | undefined,
): ChainFilter {
  const form = /^(\d+|\d*\.\d+)(?:ms)?$/;
  const slowerThan = flags.number("slower-than", form, "milliseconds, such as 100");
  const hidden = flags.all("hide").map(functionMatcher);
  const matches: ChainFilter["matches"] = (line) => {
    const { kind, name, file } = line.event;
    if (callers && !callers.matches(name, file)) return false;
    return grep ? grep.matches(line) : kind !== "value";
  };
  return {
    titles: new TitleSearch(flags.text("test")),
    hides: hidden.length ? (name, file) => hidden.some((test) => test(name, file)) : undefined,
    failed: flags.has("failed"),
    slowerThan: slowerThan === undefined ? undefined : Math.round(slowerThan * 1e6) / 1000,
    under: under?.matches,
    root: flags.number("root", /^#?(\d+)$/, "a chain's id, such as 12"),
    matches: grep || callers ? matches : undefined,
  };
}
