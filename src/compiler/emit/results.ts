import type { types as t } from "@babel/core";
import type { Expansion } from "./expansion.js";
import { assign } from "./literals.js";
import { rewriteOwn, someOwn } from "./walk.js";

export const returnsValue = (node: t.Node): boolean =>
  node.type === "ReturnStatement" && !!node.argument;

const mayAbandonReturn = (node: t.Node): boolean =>
  /^(Return|Break|Continue)Statement$|^YieldExpression$/.test(node.type);

/**
 * Keeps `_result` equal to what the function is about to return.
 *
 *   return x;   →   return _result = x;
 */
export function captureResults(
  file: Expansion,
  fn: t.Function,
  call: string,
  body: t.BlockStatement,
): void {
  const { t, names, statements } = file;
  const result = names.local("result");

  rewriteOwn(t, body, (node) => {
    if (node.type === "ReturnStatement" && node.argument) {
      const value =
        fn.async && fn.generator
          ? file.call("awaitResult", t.identifier(call), node.argument)
          : node.argument;
      node.argument = assign(file, result, value);
    } else if (node.type === "TryStatement") forgetAbandoned(node);
    return node;
  });

  /** A `return` does not count if closing a loop then throws, or a `finally` jumps elsewhere. */
  function forgetAbandoned({ block, handler, finalizer }: t.TryStatement): void {
    const blockReturns = someOwn(t, block, returnsValue);
    if (blockReturns) handler?.body.body.unshift(...statements`${result} = void 0;`);
    if (!finalizer || !(blockReturns || someOwn(t, handler, returnsValue))) return;
    if (!someOwn(t, finalizer, mayAbandonReturn)) return;
    const pending = names.local("pending");
    finalizer.body = statements`
      const ${pending} = ${result};
      ${result} = void 0;
      ${finalizer.body}
      ${result} = ${pending};`;
  }
}
