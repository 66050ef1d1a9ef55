// One file of a PROGRAM: its macros are expanded with the types left in, and TypeScript does the rest.
import { dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type TypeScript from "typescript";
import { buildError } from "../build-error.js";
import type { Read } from "../files.js";
import { importsMacros, isTypeScript, needsBuild } from "../formats.js";
import { type FoundMap, withoutSourceMap, withSourceMap } from "../source-maps.js";
import { transformer } from "../trace/index.js";
import { bundledCompiler, type Compiler, installedCompiler } from "./compiler.js";
import type { Compiled, CompileJob } from "./job.js";
import { commonJsShims } from "./interop.js";
import { withOwnNamespaces } from "./namespaces.js";
import { addsInterop, chooseFormat, emitOptions, mayBeModule } from "./options.js";
import { findModuleSyntax, isImportCall } from "./module-syntax.js";
import { type Project, projectOf } from "./tsconfig.js";

type Arguments = [job: CompileJob, source: string, inputMap: FoundMap | undefined, read: Read];

/** Undefined for JavaScript that only mentions the macros. */
export function transpile(...args: Arguments): Compiled | undefined {
  const [{ file }, , , read] = args;
  const installed = installedCompiler(file, read);
  try {
    if (installed) return transpileWith(installed, ...args);
  } catch {
    // That copy may be some package's dependency, and older than the program's syntax.
  }
  return transpileWith(bundledCompiler(), ...args);
}

/** For JavaScript, which needs no other work. */
export const hasTopLevelAwait = (file: string, source: string): boolean =>
  findModuleSyntax(bundledCompiler(), file, source).hasTopLevelAwait;

function transpileWith(
  ts: Compiler,
  ...[job, source, inputMap, read]: Arguments
): Compiled | undefined {
  const { file, root } = job;
  const project = needsBuild(file) ? projectOf(ts, file, read) : undefined;
  const found = findModuleSyntax(ts, file, source);
  // TypeScript 4 reports no error for a standard decorator, and compiles it as a legacy one.
  const hasStandardDecorators = found.hasDecorators && !project?.options.experimentalDecorators;
  if (parseInt(ts.version) < 5 && (hasStandardDecorators || project?.problem)) {
    throw new Error(`TypeScript ${ts.version} is too old for ${file}`);
  }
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
    compilerOptions: emitOptions(ts, project?.options, format, found),
    // From TypeScript 5.6, a `.mts` file is an ES module whatever `module` says.
    fileName: isTypeScript(file)
      ? file.replace(/\.mts$/, format === "module" ? "$&" : ".cts")
      : `${file}.jsx`,
    transformers: { before: job.keepsImportCalls ? [hideImportCalls(ts)] : [] },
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
  const emitted = withoutSourceMap(outputText);
  const hasOurInterop = !!project && addsInterop(ts, project.options, found);
  const code = shims + (hasOurInterop ? withOwnNamespaces(ts, emitted) : emitted);
  const kept = ts.preProcessFile(emitted, true, true).importedFiles.map(({ fileName }) => fileName);
  return {
    code: withSourceMap(code, expanded ? transformer().compose(map, expanded.map) : map),
    format,
    aliases: project && aliasesOf(project),
    imported: needsInterop ? found.imported : undefined,
    mayBeModule: format === "commonjs" && mayBeModule(job, project?.options, found),
    specifiers: Object.keys(found.imported).filter((specifier) => kept.includes(specifier)),
    needsModule: found.needsModule || (format === "commonjs" && REDECLARATION.test(emitted)),
    hasImportCalls: found.hasImportCalls,
    hasTopLevelAwait: found.hasTopLevelAwait,
    warning: project?.problem && `some of ${project.path} is ignored: ${project.problem}`,
  };
}

/** A syntax error in CommonJS, whose wrapper has these names as parameters. */
const REDECLARATION = /^(const|let) (require|module|exports|__dirname|__filename) =/m;

/** TypeScript leaves `import()` alone if its callee is an identifier, which it prints the same. */
function hideImportCalls(ts: Compiler): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  return (context) => {
    function visit(written: TypeScript.Node): TypeScript.Node {
      const node = ts.visitEachChild(written, visit, context);
      if (!isImportCall(ts, node)) return node;
      return ts.factory.updateCallExpression(
        node,
        ts.factory.createIdentifier("import"),
        undefined,
        node.arguments,
      );
    }
    return (file) => ts.visitEachChild(file, visit, context);
  };
}

/** The diagnostics for a type in JavaScript, which TypeScript erases all the same. */
const isTypeInJavaScript = ({ code }: TypeScript.Diagnostic): boolean =>
  code >= 8000 && code < 8100;

/** `transpileModule` emits something for any text. A diagnostic with no `file` is about the options, and is ignored. */
function assertWellFormed(ts: Compiler, file: string, diagnostics: TypeScript.Diagnostic[]): void {
  const error = diagnostics.find(
    (found) =>
      found.file && found.category === ts.DiagnosticCategory.Error && !isTypeInJavaScript(found),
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
