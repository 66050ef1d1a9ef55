// One file of a PROGRAM: its macros are expanded with the types left in, and TypeScript does the rest.
import { dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type TypeScript from "typescript";
import { buildError } from "../build-error.js";
import type { Read } from "../files.js";
import { importsMacros, isTypeScript, needsBuild } from "../formats.js";
import { type FoundMap, withoutSourceMap, withSourceMap } from "../source-maps.js";
import { transformer } from "../trace/index.js";
import { type Compiler, compilerFor } from "./compiler.js";
import type { Compiled, CompileJob } from "./index.js";
import { commonJsShims } from "./interop.js";
import { chooseFormat, emitOptions } from "./options.js";
import { findModuleSyntax } from "./module-syntax.js";
import { type Project, projectOf } from "./tsconfig.js";

/** Undefined for JavaScript that only mentions the macros. */
export function transpile(
  job: CompileJob,
  source: string,
  inputMap: FoundMap | undefined,
  read: Read,
): Compiled | undefined {
  const { file, root } = job;
  const ts = compilerFor(file, read);
  const project = needsBuild(file) ? projectOf(ts, file, read) : undefined;
  const found = findModuleSyntax(ts, file, source);
  const format = chooseFormat(ts, job, project?.options, found);
  const needsCompiler =
    needsBuild(file) || found.hasJsx || (format === "commonjs" && found.hasImports);

  const goal = needsCompiler && (format === "module" || found.hasImports) ? undefined : format;
  const expanded = importsMacros(source)
    ? transformer().expandMacros({ file, root, code: source, goal }, inputMap)
    : undefined;
  if (!needsBuild(file) && !expanded) return undefined;
  if (!needsCompiler && expanded) {
    return { code: withSourceMap(expanded.code, expanded.map), format };
  }

  // A hashbang is valid only on the first line, which the shims may take.
  const input = (expanded?.code ?? source).replace(/^#!/, "//");
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(input, {
    compilerOptions: emitOptions(ts, project?.options, format),
    fileName: isTypeScript(file) ? file : `${file}.tsx`,
    reportDiagnostics: true,
  });
  assertWellFormed(ts, file, diagnostics ?? []);

  const needsInterop = format === "module" && !job.format && needsBuild(file);
  const shims = needsInterop ? commonJsShims(found.commonJsNames) : "";
  const own = JSON.parse(sourceMapText ?? "{}") as { mappings: string };
  const map = {
    ...own,
    sources: [pathToFileURL(file).href],
    mappings: (shims && ";") + own.mappings,
  };
  const code = shims + withoutSourceMap(outputText);
  return {
    code: withSourceMap(code, expanded ? transformer().compose(map, expanded.map) : map),
    format,
    aliases: project && aliasesOf(project),
    imported: needsInterop ? found.imported : undefined,
    warning: project?.problem && `some of ${project.path} is ignored: ${project.problem}`,
  };
}

/** `transpileModule` emits something for any text. A diagnostic with no `file` is about the options, and is ignored. */
function assertWellFormed(ts: Compiler, file: string, diagnostics: TypeScript.Diagnostic[]): void {
  const error = diagnostics.find(
    (found) => found.file && found.category === ts.DiagnosticCategory.Error,
  );
  if (!error?.file) return;
  const { line, character } = error.file.getLineAndCharacterOfPosition(error.start ?? 0);
  const message = ts.flattenDiagnosticMessageText(error.messageText, " ");
  const text = error.file.text.split(/\r?\n/)[line];
  throw buildError(
    file,
    `${message} (${line + 1}:${character + 1})\n${text}\n${" ".repeat(character)}^`,
  );
}

function aliasesOf({ path, options }: Project): Compiled["aliases"] {
  const { baseUrl, paths, pathsBasePath = dirname(path) } = options;
  if (!baseUrl && !paths) return undefined;
  // With no `baseUrl`, `paths` start at the config that has them, which may be an extended one.
  const start = baseUrl ?? String(pathsBasePath);
  const absolute = Object.entries(paths ?? {}).map(([pattern, targets]) => [
    pattern,
    targets.map((target) => `./${relative(start, resolve(start, target))}`),
  ]);
  const compilerOptions = { baseUrl: baseUrl && ".", paths: Object.fromEntries(absolute) };
  return { path: join(start, "tsconfig.json"), config: { compilerOptions } };
}
