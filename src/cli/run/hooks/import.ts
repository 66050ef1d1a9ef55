// The hooks for `import`. Node takes them as blocking functions, or else as asynchronous ones in a
// thread: see import-thread.ts. So each is a generator, which yields what the next hook returned.
import {
  createRequire,
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isTypeScript, needsBuild } from "../build/formats.js";
import { build } from "../build/index.js";
import { readIfThere } from "../files.js";
import type { Settings } from "../settings.js";
import { handOver } from "./hand-over.js";
import { isOurs, redirect, rescue } from "./resolve.js";

export type Steps<Result> = Generator<unknown, Result, Result>;
export type Next<Context> = (input: string, context: Context) => unknown;

const fileAt = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

export function* resolveImport(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext>,
): Steps<ResolveFnOutput> {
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
    result = yield next(urlOf(redirect(path, importer)) ?? specifier, context);
  } catch (error) {
    // Node tells where a package's "imports" or "exports" led.
    const missing = fileAt((error as { url?: string }).url) ?? path;
    const found = rescue(missing, importer) ?? (isLenient ? asRequired(path, importer) : undefined);
    if (!found) throw error;
    result = yield next(urlOf(found) ?? specifier, context);
  }
  const isJson = isLenient && result.url.endsWith(".json");
  return isJson ? { ...result, importAttributes: { type: "json" } } : result;
}

/** TypeScript may import `lodash/map`, with no extension. */
function asRequired(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

export function* loadImport(
  settings: Settings,
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext>,
): Steps<LoadFnOutput> {
  const file = fileAt(url);
  if (!file) return yield next(url, context);
  const loaded = yield next(url, needsBuild(file) ? { ...context, format: "module" } : context);
  if (loaded.format !== "module" && loaded.format !== "commonjs") return loaded;

  const source = textOf(loaded.source ?? readIfThere(file) ?? "");
  // The hook for `require` builds CommonJS, unless it is an ES module by importing the macros.
  if (loaded.format === "commonjs" && !/\bfrom\s*["']trace\.macro["']/.test(source)) {
    const isFromDisk = loaded.source != null && source === textOf(readIfThere(file) ?? "");
    return isFromDisk ? { ...loaded, source: handOver(source) } : loaded;
  }
  const built = build(file, source, settings);
  if (!built) return loaded;
  const { format, code } = built;
  return { ...loaded, format, source: format === "module" ? code : handOver(code) };
}

const textOf = (source: NonNullable<LoadFnOutput["source"]>): string =>
  typeof source === "string" ? source.replace(/^\ufeff/, "") : new TextDecoder().decode(source);

export function blockingHooks(settings: Settings): object {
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
        ? finish(resolveImport(specifier, context, next))
        : next(specifier, context),
    load: (url: string, context: LoadHookContext, next: Next<LoadHookContext>) =>
      isImport(context) ? finish(loadImport(settings, url, context, next)) : next(url, context),
  };
}
