// Hooks `require`. Whatever other hooks do to a file, they end in `Module.prototype._compile`.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { readFileSync } from "../files.js";
import { packageOf } from "../globs.js";
import { mjsSkipsCompile, moduleSystemOf } from "../node-versions.js";
import { type RunSettings, warn } from "../settings.js";
import { trace } from "../trace/index.js";
import { compile } from "../typescript/index.js";
import { isOurs, resolveFromJavaScript, resolveFromTypeScript } from "../typescript/resolve.js";
import { note } from "../output/unmatched.js";
import { takeOver } from "./hand-over.js";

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
/** The build joins this file with others, and `module` is then the bundler's stand-in. */
const ownModule = require.cache[__filename];

/** `startThread` is given where the hooks for `import` need a thread. */
export function hookRequire(settings: RunSettings, startThread: (() => void) | undefined): void {
  hookResolution(settings);
  if (mjsSkipsCompile) {
    loader._extensions[".mjs"] = (required, file) =>
      required._compile(readFileSync(file, "utf8"), file, "module");
  }
  const { _compile: evaluate } = loader.prototype;
  loader.prototype._compile = function (text, file, given) {
    const isMain = this.id === ".";
    const isUnhooked = !!startThread && !isMain;
    const source = takeOver(text, file);
    const { code, format } = compile(file, source, settings, isUnhooked) ?? {
      code: source,
      format: given,
    };
    const mayImport = isMain ? /\b(import|export|await)\b/ : /\bimport\s*\(/;
    if (startThread && mayImport.test(code)) startThread();

    let traced = trace(file, code, moduleSystemOf(format), settings);
    if (
      isUnhooked &&
      format !== "commonjs" &&
      (format === "module" || /^import\b.*["']/m.test(code))
    ) {
      traced = prepareUnhooked(traced, file, traced !== source, this.parent?.filename, settings);
    }
    return evaluate.call(this, traced, file, format);
  };
}

/** For an ES module that is required, where Node will load its imports past all hooks. */
function prepareUnhooked(
  code: string,
  file: string,
  isChanged: boolean,
  parent: string | undefined,
  settings: RunSettings,
): string {
  // Mocha 11.7 and later require a test first, and import it if that fails.
  // https://github.com/mochajs/mocha/blob/v11.7.0/lib/nodejs/esm-utils.js
  if (settings.globs.length && /mocha.lib.nodejs.esm-utils/.test(parent ?? "")) {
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
  return code.replace(/(?<=\bfrom )["'](trace\.macro\/\w+)["']/g, (_, name: string) =>
    JSON.stringify(pathToFileURL(require.resolve(name))),
  );
}

function hookResolution(settings: RunSettings): void {
  const { _resolveFilename: resolveFilename } = loader;
  const ours: Record<string, string> = {};
  loader._resolveFilename = function (request, parent, isMain, options) {
    const resolve = (name: string): string =>
      resolveFilename.call(this, name, parent, isMain, options);
    if (!settings.isProgram || options?.paths) return resolve(request);
    if (isOurs(request)) return (ours[request] ??= resolveFilename.call(this, request, ownModule));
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
