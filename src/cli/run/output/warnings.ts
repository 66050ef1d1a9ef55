// The warnings that the process of `run` gives for the whole run, from the notes of all its processes.
import { appendFileSync } from "../files.js";
import { type RunSettings, warn } from "../settings.js";
import { note, readNotes } from "./notes.js";
import { hasFiles, LEFT_ALONE, whyUnmatched } from "./unmatched.js";

/** A server never ends, so the warnings so far come after this long. */
const PATIENCE_MS = 10_000;

const wrongPlaces = (file: string): string =>
  `the lines or columns for ${file} are wrong, because a tool compiled it and passed on no source map. ` +
  "Other files may have the same problem. Turn on inline source maps in that tool. " +
  'For @swc/jest, set "sourceMaps": "inline" in .swcrc.';

const noSteps = (pattern: string): string =>
  `--steps ${JSON.stringify(pattern)} gave no function steps. Give the whole name, as show prints it, ` +
  'or a pattern such as "*.find". The function must have an assignment or a condition, in a source file ' +
  "that --trace selects. If a macro traces the function already, give the macro the option steps: true.";

let hasWarnedOfPlaces = false;

/** A run with no `--trace` has no file of notes, so there each process warns for itself. */
export function noteWrongPlaces(settings: RunSettings, file: string): void {
  if (settings.notes && settings.globs.length) return note(settings, "unmapped", file);
  if (!hasWarnedOfPlaces) warn(wrongPlaces(file));
  hasWarnedOfPlaces = true;
}

/** Returns the function to call at the end of the run. */
export function startWarnings(settings: RunSettings): () => void {
  const { notes, globs } = settings;
  if (!globs.length) return () => {};
  if (notes) appendFileSync(notes, "");
  const given = new Set<string>();

  function report(hasEnded: boolean): void {
    const warnings = warningsOf(settings, hasEnded).filter((warning) => !given.has(warning));
    for (const warning of warnings) {
      given.add(warning);
      warn(warning);
    }
  }
  setTimeout(report, PATIENCE_MS, false).unref();
  return () => report(true);
}

function warningsOf(settings: RunSettings, hasEnded: boolean): string[] {
  const noted = readNotes(settings);
  const warnings = settings.globs
    .filter((glob) => !glob.isExclusion && !noted("matched").includes(glob.text))
    // With no file for notes, what the other processes have loaded is unknown.
    .filter((glob) => settings.notes || !hasFiles(glob))
    .map(
      (glob) =>
        `--trace ${JSON.stringify(glob.text)} ${whyUnmatched(glob, settings, noted, hasEnded)}`,
    );
  if (hasEnded && settings.notes && !warnings.length) {
    const unused = settings.steps?.filter((pattern) => !noted("stepped").includes(pattern));
    warnings.push(...(unused ?? []).map(noSteps));
  }

  const [[line], [file]] = [noted("overwritten"), noted("unmapped")];
  if (line && !warnings.some((warning) => warning.endsWith(LEFT_ALONE))) {
    warnings.push(`the command line ${line} ${LEFT_ALONE}`);
  }
  if (file) warnings.push(wrongPlaces(file));
  return warnings;
}
