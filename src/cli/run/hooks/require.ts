// The hooks for `require`. Node hands a file of any extension to `_compile`.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { build } from "../build/index.js";
import { type Settings, warn } from "../settings.js";
import { takeOver } from "./hand-over.js";
import { isOurs, redirect, rescue } from "./resolve.js";

interface Loader {
  _resolveFilename(request: string, parent?: { filename?: string }, ...rest: unknown[]): string;
  prototype: {
    id: string;
    _compile(source: string, file: string, format?: string): unknown;
  };
}

const loader = Module as unknown as Loader;

/** `startThread` is given on a Node whose hooks for `import` need a thread. */
export function hookRequire(settings: Settings, startThread?: () => void): void {
  const { _resolveFilename: resolveFilename } = loader;
  const ours: Record<string, string> = {};
  loader._resolveFilename = function (request, parent, ...rest) {
    if (isOurs(request)) return (ours[request] ??= resolveFilename.call(this, request, module));
    const importer = parent?.filename;
    try {
      return resolveFilename.call(this, redirect(request, importer) ?? request, parent, ...rest);
    } catch (error) {
      const source = rescue(request, importer);
      if (!source) throw error;
      return resolveFilename.call(this, source, parent, ...rest);
    }
  };

  const { _compile: compile } = loader.prototype;
  loader.prototype._compile = function (text, file, format) {
    const source = takeOver(text, file);
    const isMain = this.id === ".";
    // Such a Node takes the imports of a required ES module past all hooks.
    const isUnhooked = !!startThread && !isMain;
    const built = build(file, source, settings, isUnhooked);
    const mayImport = isMain ? /\b(import|export|await)\b/ : /\bimport\s*\(/;
    if (mayImport.test(built?.code ?? source)) startThread?.();
    if (!built) return compile.call(this, source, file, format);
    const code =
      isUnhooked && built.format === "module" ? withoutHooks(built.code, file) : built.code;
    return compile.call(this, code, file, built.format);
  };
}

/** Prepares an ES module whose imports Node will load by itself. */
function withoutHooks(code: string, file: string): string {
  if (/\b(from|import) ["']\./.test(code)) {
    warn(
      `the files that ${file} imports run as written, because Node ${process.version} has no ` +
        "hooks for an ES module that is required. Import it, or use Node 22.15 or later.",
    );
  }
  return code.replace(/(?<=\bfrom )"(trace\.macro\/\w+)"/g, (_, name: string) =>
    JSON.stringify(pathToFileURL(require.resolve(name))),
  );
}
