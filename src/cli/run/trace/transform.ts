// Expands the macros of one file, and instruments its functions. The build joins this file with all
// that it imports, Babel included.
import type { NodePath, types as t } from "@babel/core";
import template from "@babel/template";
import * as types from "@babel/types";
import { misuse } from "../../../compiler/analysis/misuse.js";
import { fileOf } from "../../../compiler/analysis/source.js";
import { hasWrongPlaces } from "../../../compiler/analysis/unmapped.js";
import { findImports, type Use } from "../../../compiler/analysis/uses.js";
import { type Builders, Expansion } from "../../../compiler/emit/expansion.js";
import { planMacros } from "../../../compiler/emit/macro-table.js";
import { MACROS } from "../../../macro.js";
import type { Read } from "../files.js";
import { importsMacros, needsBuild } from "../formats.js";
import type { Step } from "../output/progress.js";
import { RUNTIME_GLOBAL } from "../settings.js";
import { type FoundMap, withoutSourceMap, withSourceMap } from "../source-maps.js";
import { buildError } from "../build-error.js";
import { traceFunctions } from "./functions.js";
import type { TraceJob, TraceResult } from "./job.js";
import { Mappings } from "./mappings.js";
import { parseProgram, syntaxesOf, type SourceText } from "./parse.js";
import { compose, print, type Printed } from "./print.js";

export { compose };

const BABEL = { types, template } as Builders;

export function transform(job: TraceJob, read: Read, step: Step): TraceResult {
  try {
    return build(job, read, step);
  } catch (error) {
    const { name, message } = error as Error;
    if (name === "MacroError") throw buildError(job.file, message);
    // The code may only mention the macros. If it has a real syntax error, Node will report that.
    if (!job.selected.length) return {};
    const untraced = importsMacros(job.code) && transform({ ...job, selected: [] }, read, step);
    return {
      ...untraced,
      warning: `runs untraced, as Babel cannot build it: ${message.split("\n")[0]}`,
    };
  }
}

function build(job: TraceJob, read: Read, step: Step): TraceResult {
  step("parsing");
  const mappings = job.map && new Mappings(job.file, job.code, job.map);
  const text = { ...job, code: withoutSourceMap(job.code) };
  const program = parseProgram(
    text,
    job.hasTypes ? syntaxesOf(job.file) : [[]],
    mappings?.absoluteMap,
  );

  step("tracing");
  const { file, uses, hasImports } = planFile(program, text);
  if (!hasImports && !job.selected.length) return {};
  const isTraced = file.strip || uses.some(({ macro }) => macro === "TRACE_ALL_FUNCTIONS");
  const stepped = isTraced ? [] : traceFunctions(file, job, mappings, read);
  file.finish();

  step("printing");
  const { code, map } = print(program, mappings?.absoluteMap);
  const isMisplaced = !job.map && hasWrongPlaces(fileOf(program));
  return { code: withSourceMap(code, map), stepped, hasWrongPlaces: isMisplaced };
}

/** Expands the macros in a PROGRAM's source, before TypeScript compiles it. The types and JSX stay in. */
export function expandMacros(
  text: SourceText,
  inputMap: FoundMap | undefined,
): Printed | undefined {
  try {
    const original = inputMap && new Mappings(text.file, text.code, inputMap).absoluteMap;
    const code = withoutSourceMap(text.code);
    // Even CommonJS may import the macros with `import`.
    const program = parseProgram(
      { ...text, code, goal: undefined },
      syntaxesOf(text.file),
      original,
    );
    const { file, hasImports } = planFile(program, text);
    if (!hasImports) return undefined;
    file.finish();
    return print(program, original);
  } catch (error) {
    const { name, message } = error as Error;
    // The code may only mention the macros. If it has a real syntax error, Node will report that.
    if (name === "SyntaxError" && !needsBuild(text.file)) return undefined;
    throw buildError(text.file, message);
  }
}

function planFile(
  program: NodePath<t.Program>,
  { code, goal }: SourceText,
): { file: Expansion; uses: Use[]; hasImports: boolean } {
  const imports = importsMacros(code) ? findImports(program, "trace.macro") : [];
  const specifiers = imports.flatMap((path) =>
    path.isImportDeclaration() ? path.get("specifiers") : [],
  );
  const namespace = specifiers.find((path) => path.isImportNamespaceSpecifier());
  // `import *` crashes babel-plugin-macros, so a file that worked here could be built nowhere else.
  if (namespace) {
    throw misuse(
      namespace,
      'import * cannot be expanded. Write import { TRACE } from "trace.macro".',
    );
  }
  // The import of the macros may be all that makes the file a module.
  if (specifiers.length && goal !== "commonjs") {
    program.node.body.push(types.exportNamedDeclaration());
  }
  const file = new Expansion(BABEL, program, imports, RUNTIME_GLOBAL);
  return { file, uses: planMacros(file, MACROS, imports), hasImports: imports.length > 0 };
}
