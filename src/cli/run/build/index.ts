// Decides whether a file is built, and keeps Babel unloaded if it has been built before.
import { dirname, relative, resolve } from "node:path";
import { readFileSync, readIfThere } from "../files.js";
import { claim, isOwn } from "../globs.js";
import { type Settings, warn } from "../settings.js";
import type * as Babel from "./babel.js";
import { cached } from "./cache.js";
import { declaredFormat, type Format, needsBuild } from "./formats.js";
import { isIsolated, isolated } from "./isolation.js";
import { type Dialect, dialectOf } from "./tsconfig.js";

export interface Job {
  file: string;
  root: string;
  isTraced: boolean;
  format: Format | undefined;
  /** Whether CommonJS is to be made wherever the code allows it. */
  prefersCommonJs: boolean;
  dialect: Dialect | undefined;
}

export interface Build {
  code: string;
  format: Format;
}

/** A file that could not be traced still has a `build` if Node needs one. */
interface Outcome {
  build?: Build | undefined;
  warning?: string;
}

const MACRO_IMPORT = /\b(from|import|require\s*\()\s*["']trace\.macro["']/;

/** It crashes babel-plugin-macros before any macro can object. */
const NAMESPACE_IMPORT = /^import\s*\*\s*as\s+\S+\s+from\s*["']trace\.macro["']/m;
const NAMESPACE_REMEDY =
  'trace.macro: import * cannot be expanded. Write import { TRACE } from "trace.macro".';

/** Gives nothing for a file that is to run as it is. */
export function build(
  file: string,
  text: string,
  settings: Settings,
  isUnhooked = false,
): Build | undefined {
  if (isIsolated() || isOwn(file)) return undefined;
  const isTraced = claim(file, settings);
  const isForeign = needsBuild(file);
  if (!isTraced && !isForeign && !MACRO_IMPORT.test(text)) return undefined;

  const source = (isForeign ? decoded(file, text) : text).replace(/^\ufeff/, "");
  const job: Job = {
    file,
    root: settings.root,
    isTraced,
    format: declaredFormat(file),
    prefersCommonJs: isUnhooked && isForeign,
    dialect: isForeign ? dialectOf(file) : undefined,
  };
  const inputs = [source, sourceMapOf(file, source), process.env.TRACE_MACRO_STRIP];
  const outcome = cached(settings.cache, job, inputs, () => attempt(job, source));
  if (outcome.warning) warn(outcome.warning);
  return outcome.build;
}

/** tsc takes the UTF-16 that PowerShell writes, whose byte-order mark Node has read as nonsense. */
const decoded = (file: string, text: string): string =>
  text.startsWith("\ufffd\ufffd") ? readFileSync(file, "utf16le") : text;

/** Locations follow a file's own source map, which can change while the file does not. */
function sourceMapOf(file: string, source: string): string | undefined {
  const name = [...source.matchAll(/[#@] sourceMappingURL=(?!data:)([^\s*]+)/g)].at(-1)?.[1];
  return name && readIfThere(resolve(dirname(file), name));
}

function attempt(job: Job, source: string): Outcome {
  try {
    return { build: isolated("./babel.js", (babel: typeof Babel) => babel.transform(job, source)) };
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const isNeeded = needsBuild(job.file) || MACRO_IMPORT.test(source);
    if (job.isTraced) {
      const cause = message.replace(`${job.file}: `, "").split("\n")[0]?.replace(/:$/, "");
      const warning = `${relative(job.root, job.file)} runs untraced, as Babel cannot build it: ${cause}`;
      return { ...(isNeeded && attempt({ ...job, isTraced: false }, source)), warning };
    }
    // JavaScript that Babel cannot read may only mention the macros. Node will be the judge.
    if (code === "BABEL_PARSE_ERROR" && !needsBuild(job.file)) return {};
    const failure = new SyntaxError(NAMESPACE_IMPORT.test(source) ? NAMESPACE_REMEDY : message);
    // Babel's message shows the place, and its stack says nothing of the program.
    failure.stack = `SyntaxError: ${failure.message}\n    at ${job.file}`;
    throw failure; // node-do-not-add-exception-line, which tells Node not to quote this line
  }
}
