// Babel runs in the program's thread, and both may use the same packages. Each gets its own copies,
// so that Babel's are never traced, and the program's are whether or not Babel was needed.
import Module, { createRequire } from "node:module";

const loader = Module as unknown as {
  _cache: object;
  _resolveFilename(request: string, ...rest: unknown[]): string;
};
const ownModules = Object.create(null) as object;

export const isIsolated = (): boolean => loader._cache === ownModules;

/** Loads a module apart from the program's, and works with it. */
export function isolated<Tool, Result>(name: string, work: (tool: Tool) => Result): Result {
  const { _cache: programModules, _resolveFilename: resolveFilename } = loader;
  // Babel changes both for good.
  const { prepareStackTrace, stackTraceLimit } = Error;
  loader._cache = ownModules;
  // Our plugins need a recent Babel 7. `@babel/core` is a peer as well as a dependency, so pnpm and
  // Yarn put the project's own version there; "babel-7" is the same package under a safe name.
  loader._resolveFilename = (request, ...rest) =>
    request === "@babel/core"
      ? resolveFilename.call(loader, "babel-7", module)
      : resolveFilename.call(loader, request, ...rest);
  try {
    return work(createRequire(__filename)(name) as Tool);
  } finally {
    loader._cache = programModules;
    loader._resolveFilename = resolveFilename;
    Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}
