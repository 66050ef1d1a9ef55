// The hooks of hooks/import.ts, as the asynchronous functions that `module.register` takes. Node loads this
// file in its loader thread.
import type { LoadHook, ResolveHook } from "node:module";
import { configure } from "../../runtime/internal.js";
import { buildTime } from "./output/build-time.js";
import { exposeRuntime } from "./realms.js";
import type { RunSettings } from "./settings.js";
import { type HookSteps, loadImport, resolveImport } from "./hooks/import.js";

export interface LoaderThreadData {
  settings: RunSettings;
  /** Shared memory, through which this thread tells the program's thread its `buildTime()`. */
  loaderBuildTime: Float64Array;
}

let data: LoaderThreadData;

export function initialize(given: LoaderThreadData): void {
  data = given;
  // Hooks that the program registers pass through ours, so their code may be traced. It runs here, unrecorded.
  configure({ filter: "off" });
  exposeRuntime();
}

export const resolve: ResolveHook = (specifier, context, next) =>
  runAsync(resolveImport(data.settings, specifier, context, next));

export const load: LoadHook = (url, context, next) =>
  runAsync(loadImport(data.settings, url, context, next));

/** Runs a hook as if each of its `yield`s were an `await`. */
async function runAsync<Result>(steps: HookSteps<Result>): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (result) => steps.next(result as Result),
      (error: unknown) => steps.throw(error),
    );
  }
  data.loaderBuildTime[0] = buildTime();
  return step.value;
}
