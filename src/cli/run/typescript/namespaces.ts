// Under `esModuleInterop`, `import * as log from "logger"` is a copy of the module's own properties. So a
// function cannot be called, and an instance has lost its methods. Where the project has not asked for
// that option, such a namespace is the module itself, with the `default` that the copy would have.
import type TypeScript from "typescript";
import type { Compiler } from "./compiler.js";

/** The name is as long as `__importStar`, so that the source map stays true. A method is bound, for its private fields. */
const HELPER = `
function __importSelf(exports) {
  var isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(Object(exports)));
  if (isPlain || exports !== Object(exports) || exports.__esModule) return __importStar(exports);
  return new Proxy(exports, {
    has: (_, key) => key === "default" || key in exports,
    get(_, key) {
      var value = key === "default" ? exports : exports[key];
      var isInherited = key !== "default" && key !== "constructor" && !Object.hasOwn(exports, key);
      return isInherited && typeof value === "function" ? value.bind(exports) : value;
    },
  });
}
`;

const CALL = "__importStar(require(";

/** `code` is CommonJS that TypeScript has emitted. It is parsed, since a user's string may hold the same text. */
export function withOwnNamespaces(ts: Compiler, code: string): string {
  if (!code.includes(CALL)) return code;
  const file = ts.createSourceFile("emitted.js", code, ts.ScriptTarget.Latest);
  const starts = new Set<number>();
  function visit(node: TypeScript.Node): void {
    if (ts.isCallExpression(node)) starts.add(node.getStart(file));
    ts.forEachChild(node, visit);
  }
  visit(file);
  const changed = code.replaceAll(CALL, (text, start: number) =>
    starts.has(start) ? "__importSelf(require(" : text,
  );
  return changed === code ? code : changed + HELPER;
}
