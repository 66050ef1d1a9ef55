import type { types as t } from "@babel/core";
import type { Expansion } from "./expansion.js";
import { returnsValue } from "./results.js";
import { rewriteOwn, someOwn } from "./walk.js";

const isAwaitUsing = (node: t.Node): boolean =>
  node.type === "VariableDeclaration" && node.kind === "await using";

/**
 * Tells the runtime when a function leaves the stack and comes back, which keeps depths right. It
 * adds plain calls only, so no microtask moves.
 *
 *   await x   →   _resume(_call, await _wait(_call, x))
 */
export function markSuspensions(
  file: Expansion,
  fn: t.Function,
  call: string,
  body: t.BlockStatement,
): void {
  const { t, statements } = file;
  const mark = (
    helper: "wait" | "pull" | "suspend" | "resume",
    value?: t.Expression | null,
  ): t.Expression => file.call(helper, t.identifier(call), ...(value ? [value] : []));
  const resume = (): t.Statement => t.expressionStatement(mark("resume"));
  const suspends = (node: t.Node): boolean =>
    /^(Await|Yield)Expression$/.test(node.type) ||
    (!!fn.async && !!fn.generator && returnsValue(node));
  const loopGuards = new Set<t.Node>();

  // `await using` awaits where there is no code to mark, so such a function stays off the stack.
  if (someOwn(t, body, isAwaitUsing)) {
    body.body.unshift(t.expressionStatement(mark("suspend")));
    return;
  }

  rewriteOwn(t, body, (node) => {
    switch (node.type) {
      case "AwaitExpression":
        node.argument = mark("wait", node.argument);
        return mark("resume", node);
      case "YieldExpression":
        node.argument = mark(
          node.delegate ? "pull" : "suspend",
          node.argument ?? t.unaryExpression("void", t.numericLiteral(0)),
        );
        return mark("resume", node);
      case "TryStatement":
        // After a rejection, or when a generator is closed, the function resumes in `catch` or `finally`.
        if (someOwn(t, node.block, suspends)) node.handler?.body.body.unshift(resume());
        if ([node.block, node.handler].some((part) => someOwn(t, part, suspends))) {
          node.finalizer?.body.unshift(resume());
        }
        return node;
      case "ForOfStatement":
        return node.await ? guardLoop(node) : node;
      case "LabeledStatement":
        return loopGuards.has(node.body) ? labelLoop(node, node.body as t.TryStatement) : node;
      default:
        return node;
    }
  });

  /** `for await` awaits before each turn and when it is left. */
  function guardLoop(loop: t.ForOfStatement): t.Statement {
    const turn = t.isBlockStatement(loop.body) ? loop.body.body : [loop.body];
    loop.right = mark("pull", loop.right);
    loop.body = t.blockStatement(
      statements`${resume()}; try { ${turn} } finally { ${mark("suspend")}; }`,
    );
    const guard = t.tryStatement(t.blockStatement([loop]), null, t.blockStatement([resume()]));
    loopGuards.add(guard);
    return guard;
  }

  /** `continue` needs its label on the loop itself. */
  function labelLoop(label: t.LabeledStatement, guard: t.TryStatement): t.Statement {
    guard.block.body = guard.block.body.map((loop) => t.labeledStatement(label.label, loop));
    return guard;
  }
}
