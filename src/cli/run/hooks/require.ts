// Hooks `require`. Whatever other tools do to a file, they pass the result to
// `Module.prototype._compile`, so that is where we trace it.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { readFileSync } from "../files.js";
import { compileTakesFormat, mjsSkipsCompile, moduleSystemOf } from "../node-versions.js";
import { note } from "../output/notes.js";
import { packageOf } from "../paths.js";
import { type RunSettings, warn } from "../settings.js";
import { trace } from "../trace/index.js";
import { compile, resolveFromTypeScript } from "../typescript/index.js";
import { namesThisPackage, resolveFromJavaScript } from "../typescript/resolve.js";
import { sourceBehindStub } from "./commonjs-stub.js";

/** The private parts of `Module` that we use. */
interface Loader {
  _extensions: Record<string, (module: Loader["prototype"], file: string) => unknown>;
  _resolveFilename(
    request: string,
    parent?: { filename?: string },
    isMain?: boolean,
    options?: { paths?: string[] },
  ): string;
  prototype: {
    id: string;
    parent?: { filename?: string };
    _compile(source: string, file: string, format?: string): unknown;
  };
}

const loader = Module as unknown as Loader;

/** The hooks for `import`. */
interface ImportHooks {
  /** Hooks in the loader thread do not see the imports of an ES module that is loaded by `require`. */
  usesLoaderThread(): boolean;
  ensureRegistered(): void;
}

export function hookRequire(settings: RunSettings, importHooks: ImportHooks): void {
  hookResolution(settings);
  if (mjsSkipsCompile) {
    loader._extensions[".mjs"] = (required, file) =>
      required._compile(readFileSync(file, "utf8"), file, "module");
  }
  const { _compile: evaluate } = loader.prototype;
  loader.prototype._compile = function (text, file, givenFormat) {
    const isMain = this.id === ".";
    const hooksMissImports = importHooks.usesLoaderThread() && !isMain;
    const source = sourceBehindStub(text, file);
    const compiled = compile(file, source, settings, { prefersCommonJs: hooksMissImports });
    const { code, format } = compiled ?? { code: source, format: givenFormat };
    // If the main file turns out to be an ES module, Node imports it.
    const mayImport = isMain ? /\b(import|export|await)\b/ : /\bimport\s*\(/;
    if (importHooks.usesLoaderThread() && mayImport.test(code)) importHooks.ensureRegistered();
    if (compiled?.format === "module" && !compileTakesFormat) {
      importHooks.ensureRegistered();
      return importInstead(file, isMain);
    }

    let traced = trace(file, code, moduleSystemOf(format), settings);
    if (hooksMissImports && seemsModule(code, format)) {
      traced = prepareRequiredModule(
        traced,
        file,
        traced !== source,
        this.parent?.filename,
        settings,
      );
    }
    return evaluate.call(this, traced, file, compileTakesFormat ? format : givenFormat);
  };
}

/** For an ES module on a Node whose `require` cannot evaluate one. */
function importInstead(file: string, isMain: boolean): void {
  if (isMain) return void import(pathToFileURL(file).href);
  const message = `${file} is an ES module, which Node ${process.versions.node} cannot require. Import it, or use Node 20.19, or 22.12 or later.`;
  throw Object.assign(new Error(message), { code: "ERR_REQUIRE_ESM" });
}

const seemsModule = (code: string, format: string | undefined): boolean =>
  format === "module" || (format !== "commonjs" && /^import\b.*["']/m.test(code));

/**
 * For an ES module whose imports Node will load without our hooks. Under Mocha, this throws. Otherwise
 * it warns, and resolves each import of `trace.macro/…` as `resolveImport` would have. `isChanged` says
 * that we have compiled or traced `code`.
 */
function prepareRequiredModule(
  code: string,
  file: string,
  isChanged: boolean,
  parent: string | undefined,
  settings: RunSettings,
): string {
  // Mocha 11.7 and later require a test file first, and import it if that fails. We make it fail.
  // https://github.com/mochajs/mocha/blob/v11.7.0/lib/nodejs/esm-utils.js
  if (
    compileTakesFormat &&
    settings.globs.length &&
    /mocha.lib.nodejs.esm-utils/.test(parent ?? "")
  ) {
    throw Object.assign(new Error(`${file} must be imported`), { code: "ERR_REQUIRE_ESM" });
  }
  if (!packageOf(file)) note(settings, "unhooked");
  if (!isChanged) return code;
  if (/\b(from|import) ["']\./.test(code)) {
    warn(
      `the files that ${file} imports run as written, because Node ${process.version} has no ` +
        "hooks for an ES module that is required. Import it, or use the latest Node 22 or 24.",
    );
  }
  return code.replace(
    /(?<=^import [\w\s{},$*]+ from )["'](trace\.macro\/\w+)["']/gm,
    (_, name: string) => JSON.stringify(pathToFileURL(require.resolve(name))),
  );
}

/** For a PROGRAM, finds modules as TypeScript does, and this package wherever the importer is. */
function hookResolution(settings: RunSettings): void {
  const { _resolveFilename: resolveFilename } = loader;
  const thisModule = module;
  const ours: Record<string, string> = {};
  loader._resolveFilename = function (request, parent, isMain, options) {
    const resolve = (name: string): string =>
      resolveFilename.call(this, name, parent, isMain, options);
    if (!settings.isProgram || options?.paths) return resolve(request);
    if (namesThisPackage(request)) {
      return (ours[request] ??= resolveFilename.call(this, request, thisModule));
    }
    const importer = parent?.filename;
    try {
      return resolve(resolveFromTypeScript(request, importer, settings) ?? request);
    } catch (error) {
      const source = resolveFromJavaScript(request, importer);
      if (!source) throw error;
      return resolve(source);
    }
  };
}
