// JavaScript in, traced JavaScript out. This file decides whether a file needs any work, and loads
// transform.ts, which holds Babel, only if the cache lacks the result.
import { relative } from "node:path";
import { cached } from "../cache.js";
import { withoutBom } from "../files.js";
import { importsMacros, isTypeScript } from "../formats.js";
import { isInThisPackage, mayBeTraced, selectSources } from "../globs.js";
import { lazy } from "../lazy.js";
import { timeAsBuild } from "../output/build-time.js";
import { note, noteTool } from "../output/notes.js";
import { noteWrongPlaces } from "../output/warnings.js";
import { withProgress } from "../output/progress.js";
import { packageOf } from "../paths.js";
import { RUNTIME_GLOBAL, type RunSettings, warn } from "../settings.js";
import { findSourceMap } from "../source-maps.js";
import type { Goal, TraceJob } from "./job.js";
import type * as Transform from "./transform.js";

/** Ends traced code, so that a second hook that sees the code does not trace it again. */
const TRACED = `//# ${RUNTIME_GLOBAL}\n`;

export const transformer = lazy<typeof Transform>(() => require("./transform.js"));

/** Returns `text` itself if the file is to run as it is. */
export const trace = (file: string, text: string, goal: Goal, settings: RunSettings): string =>
  timeAsBuild(() => traceFile(file, text, goal, settings));

function traceFile(file: string, text: string, goal: Goal, settings: RunSettings): string {
  if (isInThisPackage(file) || text.endsWith(TRACED)) return text;
  const { root } = settings;
  noteTool(settings, packageOf(file)?.name);
  const hasMacros = importsMacros(text);
  if (!hasMacros && !mayBeTraced(file, settings)) return text;

  const map = findSourceMap(text, file, root);
  const { selected, matched, excluded } = selectSources(file, map?.sources ?? [file], settings);
  for (const glob of matched) note(settings, "matched", glob.text);
  for (const glob of excluded) note(settings, "excluded", glob.text);
  if (!hasMacros && !selected.length) return text;

  const hasTypes = isTypeScript(file) && !map;
  const { hasThis = false, steps = [] } = settings;
  const job: TraceJob = {
    file,
    root,
    code: withoutBom(text),
    goal,
    hasTypes,
    hasThis,
    steps,
    map,
    selected,
  };
  const {
    code,
    warning,
    stepped = [],
    hasWrongPlaces,
  } = cached(
    settings.cache,
    ["trace", file, root, goal, selected, hasThis, steps],
    [job.code, map?.json, process.env.TRACE_MACRO_STRIP],
    (read) =>
      withProgress(settings, file, text.length, (step) => transformer().transform(job, read, step)),
  );
  if (warning) warn(`${relative(root, file)} ${warning}`);
  for (const pattern of stepped) note(settings, "stepped", pattern);
  if (hasWrongPlaces) noteWrongPlaces(settings, relative(root, file));
  return code === undefined ? text : code + TRACED;
}
