// Babel runs in the program's thread, and both may use the same packages. Each gets its own copies,
// so that Babel's are never traced, and the program's are whether or not Babel was needed.
import Module, { createRequire } from "node:module";

const loader = Module as unknown as { _cache: object };
const ownModules = Object.create(null) as object;

export const isIsolated = (): boolean => loader._cache === ownModules;

/** Loads a module apart from the program's, and works with it. */
export function isolated<Tool, Result>(name: string, work: (tool: Tool) => Result): Result {
  const { _cache: programModules } = loader;
  // Babel changes both for good.
  const { prepareStackTrace, stackTraceLimit } = Error;
  loader._cache = ownModules;
  try {
    return work(createRequire(__filename)(name) as Tool);
  } finally {
    loader._cache = programModules;
    Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}
