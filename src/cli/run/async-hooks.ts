// The hooks of hooks/import.ts, in the form that `module.register` takes.
import type { LoadHook, ResolveHook } from "node:module";
import { state } from "../../runtime/state.js";
import type { RunSettings } from "./settings.js";
import { loadImport, resolveImport, type Steps } from "./hooks/import.js";

export interface ThreadData {
  settings: RunSettings;
  loaderTime: Float64Array;
}

let data: ThreadData;

export function initialize(given: ThreadData): void {
  data = given;
}

export const resolve: ResolveHook = (specifier, context, next) =>
  finish(resolveImport(data.settings, specifier, context, next));

export const load: LoadHook = (url, context, next) =>
  finish(loadImport(data.settings, url, context, next));

async function finish<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (result) => steps.next(result as Result),
      (error: unknown) => steps.throw(error),
    );
  }
  data.loaderTime[0] = state.overhead?.all ?? 0;
  return step.value;
}
