// The hooks of import.ts, as the synchronous functions that `module.registerHooks` takes.
import type { LoadHookContext, ResolveHookContext } from "node:module";
import { allowsMissingSource } from "../node-versions.js";
import type { RunSettings } from "../settings.js";
import { type HookSteps, loadImport, type NextHook, resolveImport } from "./import.js";

/** Node also calls these hooks for `require`, which we leave to hooks/require.ts. For that, Node 22.15 gives `conditions` as a Set. */
const isImport = ({ conditions }: { conditions: string[] }): boolean =>
  [...conditions].includes("import");

/** Runs a hook, where each `yield` only hands its operand back. */
function runSync<Result>(steps: HookSteps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value as Result);
  return step.value;
}

export function inThreadHooks(settings: RunSettings): object {
  return {
    resolve(specifier: string, context: ResolveHookContext, next: NextHook<ResolveHookContext>) {
      if (!isImport(context)) return next(specifier, context);
      return runSync(resolveImport(settings, specifier, context, next));
    },

    load(url: string, context: LoadHookContext, next: NextHook<LoadHookContext>) {
      if (isImport(context)) return runSync(loadImport(settings, url, context, next));
      // A built-in module has no source, which some Nodes refuse from a hook: see `allowsMissingSource`.
      // Node 22.15 gives `node:test` a URL without the scheme, so `format` is tested too.
      const isBuiltIn = context.format === "builtin" || url.startsWith("node:");
      if (allowsMissingSource || !isBuiltIn) return next(url, context);
      return { format: "builtin", source: "", shortCircuit: true };
    },
  };
}
