// The hooks for `import`. Node takes them as synchronous functions, or else as asynchronous ones in a
// thread: see ../async-hooks.ts. So each is a generator, which yields what the next hook returned.
import {
  createRequire,
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readIfThere, withoutBom } from "../files.js";
import { importsMacros, isTypeScript, needsBuild } from "../formats.js";
import { allowsMissingSource, moduleSystemOf } from "../node-versions.js";
import type { RunSettings } from "../settings.js";
import { trace } from "../trace/index.js";
import { compile, interopNames } from "../typescript/index.js";
import { facadeFor, facadeUrl, parseFacadeUrl } from "../typescript/interop.js";
import { isOurs, resolveFromJavaScript, resolveFromTypeScript } from "../typescript/resolve.js";
import { handOver } from "./hand-over.js";

export type Steps<Result> = Generator<unknown, Result, Result>;
export type Next<Context> = (input: string, context: Context) => unknown;

const fileAt = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

export function* resolveImport(
  settings: RunSettings,
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext>,
): Steps<ResolveFnOutput> {
  if (!settings.isProgram) return yield next(specifier, context);
  if (isOurs(specifier)) {
    return yield next(specifier, { ...context, parentURL: pathToFileURL(__filename).href });
  }
  const importer = fileAt(context.parentURL);
  const isLenient = !!importer && isTypeScript(importer);
  const [, name = "", query = ""] = /^(.[^?#]*)(.*)/s.exec(specifier) ?? [];
  const path = fileAt(name) ?? name;
  const urlOf = (file: string | undefined): string | undefined =>
    file && pathToFileURL(file).href + query;

  let result;
  try {
    result = yield next(
      urlOf(resolveFromTypeScript(path, importer, settings)) ?? specifier,
      context,
    );
  } catch (error) {
    // Node tells where a package's "imports" or "exports" led.
    const missing = fileAt((error as { url?: string }).url) ?? path;
    const found =
      resolveFromJavaScript(missing, importer) ??
      (isLenient ? asRequired(path, importer) : undefined);
    if (!found) throw error;
    result = yield next(urlOf(found) ?? specifier, context);
  }
  if (!isLenient) return result;
  const isJson = result.url.endsWith(".json");
  const names = interopNames(specifier, importer, settings);
  if (names && fileAt(result.url) && (isJson || formatOf(result, settings) !== "module")) {
    return { url: facadeUrl(result.url, names), format: "module", importAttributes: {} };
  }
  return isJson ? { ...result, importAttributes: { type: "json" } } : result;
}

/** Undefined for a file that Node has to look into. */
function formatOf({ url, format }: ResolveFnOutput, settings: RunSettings): string | undefined {
  const file = fileURLToPath(url);
  return compile(file, readIfThere(file) ?? "", settings)?.format ?? moduleSystemOf(format);
}

/** TypeScript may import `lodash/map`, with no extension. */
function asRequired(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** The loads that one of our hooks is in the middle of. Those of ours further in stand aside. */
const loading = new Set<string>();

export function* loadImport(
  settings: RunSettings,
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext>,
): Steps<LoadFnOutput> {
  const facade = parseFacadeUrl(url);
  if (facade) {
    // Node tells an ES module in a package with no `type` by its syntax, as it loads it.
    const target =
      facade.url.endsWith(".js") && (yield next(facade.url, { ...context, format: undefined }));
    const source = facadeFor(facade, !!target && target.format === "module");
    return { format: "module", source, shortCircuit: true };
  }
  const file = fileAt(url);
  if (!file || loading.has(url)) return yield next(url, context);
  loading.add(url);
  try {
    const compiles = settings.isProgram && needsBuild(file);
    return prepare(
      file,
      yield next(url, compiles ? { ...context, format: "module" } : context),
      settings,
    );
  } finally {
    loading.delete(url);
  }
}

function prepare(file: string, loaded: LoadFnOutput, settings: RunSettings): LoadFnOutput {
  const system = moduleSystemOf(loaded.format);
  if (!system) return loaded;
  const source = textOf(loaded.source ?? readIfThere(file) ?? "");
  // A file that Node takes for CommonJS may be an ES module by importing the macros.
  const compiled =
    system === "module" || importsMacros(source) ? compile(file, source, settings) : undefined;
  const { code, format } = compiled ?? { code: source, format: String(loaded.format) };

  // The `require` hook takes CommonJS, unless another hook has made it.
  if (moduleSystemOf(format) === "commonjs" && (compiled || source === readIfThere(file))) {
    return compiled || loaded.source != null
      ? { ...loaded, format, source: handOver(code, format) }
      : loaded;
  }
  const traced = trace(file, code, moduleSystemOf(format), settings);
  return traced === source ? loaded : { ...loaded, format, source: traced };
}

const textOf = (source: NonNullable<LoadFnOutput["source"]>): string =>
  typeof source === "string" ? withoutBom(source) : new TextDecoder().decode(source);

export function syncHooks(settings: RunSettings): object {
  function finish<Result>(steps: Steps<Result>): Result {
    let step = steps.next();
    while (!step.done) step = steps.next(step.value as Result);
    return step.value;
  }
  // These hooks are called for `require` too, which has its own.
  const isImport = ({ conditions }: { conditions: string[] }): boolean =>
    [...conditions].includes("import");
  return {
    resolve: (specifier: string, context: ResolveHookContext, next: Next<ResolveHookContext>) =>
      isImport(context)
        ? finish(resolveImport(settings, specifier, context, next))
        : next(specifier, context),
    load(url: string, context: LoadHookContext, next: Next<LoadHookContext>) {
      if (isImport(context)) return finish(loadImport(settings, url, context, next));
      // For `node:test`, which has no other name, Node 22.15 gives a URL without the scheme.
      const isBuiltIn = context.format === "builtin" || url.startsWith("node:");
      if (allowsMissingSource || !isBuiltIn) return next(url, context);
      return { format: "builtin", source: "", shortCircuit: true };
    },
  };
}
