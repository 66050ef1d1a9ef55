// Only for a PROGRAM: compiles TypeScript, JSX and the macros to JavaScript. This file loads
// transpile.ts, and so a compiler, only if the cache lacks the result.
import { cached } from "../cache.js";
import { isUtf16, readIfThere, withoutBom } from "../files.js";
import { declaredFormat, type ModuleFormat, importsMacros, needsBuild } from "../formats.js";
import { isInThisPackage } from "../globs.js";
import { lazy } from "../lazy.js";
import { timeAsBuild } from "../output/build-time.js";
import { withProgress } from "../output/progress.js";
import { type RunSettings, warn } from "../settings.js";
import { findSourceMap } from "../source-maps.js";
import type * as GetTsconfig from "../vendor/get-tsconfig.js";
import type * as Transpile from "./transpile.js";

export interface CompileJob {
  file: string;
  root: string;
  format: ModuleFormat | undefined;
  /** Whether CommonJS is to be made wherever the code allows it. */
  prefersCommonJs: boolean;
}

export interface Compiled {
  code: string;
  format: ModuleFormat;
  /** The `paths` and `baseUrl` of the file's project, as the config that get-tsconfig takes. */
  aliases?: Parameters<typeof GetTsconfig.createPathsMatcher>[0] | undefined;
  /** For an ES module that was written as if for CommonJS: what it imports from each specifier. */
  imported?: Record<string, string[]> | undefined;
  warning?: string | undefined;
}

const transpiler = lazy<typeof Transpile>(() => require("./transpile.js"));
const getTsconfig = lazy<typeof GetTsconfig>(() => require("../vendor/get-tsconfig.js"));

/** What resolution needs to know of the files that this thread has compiled. */
const known = new Map<string, Omit<Compiled, "code"> | undefined>();
const warnings = new Set<string>();

/** Undefined for a file that needs no compiler, or whose `text` another tool has compiled already. */
export function compile(
  file: string,
  text: string,
  settings: RunSettings,
  { prefersCommonJs = false } = {},
): Compiled | undefined {
  if (!settings.isProgram || isInThisPackage(file) || !(needsBuild(file) || importsMacros(text))) {
    return undefined;
  }
  return timeAsBuild(() => compileFile(file, text, settings, prefersCommonJs));
}

function compileFile(
  file: string,
  text: string,
  settings: RunSettings,
  prefersCommonJs: boolean,
): Compiled | undefined {
  const source = readIfThere(file);
  if (source === undefined || (source !== withoutBom(text) && !isUtf16(text))) {
    known.set(file, undefined);
    return undefined;
  }

  const { root } = settings;
  const job: CompileJob = {
    file,
    root,
    format: declaredFormat(file),
    prefersCommonJs: prefersCommonJs && needsBuild(file),
  };
  const map = findSourceMap(source, file, root);
  const compiled = cached(
    settings.cache,
    job,
    [source, map?.json, process.env.TRACE_MACRO_STRIP],
    (read) =>
      withProgress(settings, file, source.length, (step) => {
        step("compiling");
        return transpiler().transpile(job, source, map, read);
      }),
  );
  if (!compiled) return undefined;
  const { format, aliases, imported, warning } = compiled;
  known.set(file, { format, aliases, imported });
  if (warning && !warnings.has(warning)) warn(warning);
  if (warning) warnings.add(warning);
  return compiled;
}

/** `known` may lack `file`: the loader thread is asked about importers that the main thread has compiled. */
function factsOf(file: string, settings: RunSettings): Omit<Compiled, "code"> | undefined {
  return known.has(file) ? known.get(file) : compile(file, readIfThere(file) ?? "", settings);
}

/** The paths that `paths` and `baseUrl` offer for a bare specifier. */
export function aliasesOf(specifier: string, importer: string, settings: RunSettings): string[] {
  const aliases = factsOf(importer, settings)?.aliases;
  return (aliases && getTsconfig().createPathsMatcher(aliases)?.(specifier)) ?? [];
}

/** The names that `importer` takes from `specifier`, if they are to come through a facade: see interop.ts. */
export function interopNames(
  specifier: string,
  importer: string,
  settings: RunSettings,
): string[] | undefined {
  const imported = factsOf(importer, settings)?.imported;
  return imported && Object.hasOwn(imported, specifier) ? imported[specifier] : undefined;
}
