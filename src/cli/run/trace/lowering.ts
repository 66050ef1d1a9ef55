// For an old target, a compiler lowers an async function to a generator that a helper steps, and a
// generator to a state machine. The inner function then has the source's code, and is the one to trace.
//
//   async function f(a) { await g(); }
//   function f(a) { return __awaiter(this, void 0, void 0, function* () { yield g(); }); }
import type { NodePath, types as t } from "@babel/core";
import type { FunctionPath } from "../../../compiler/analysis/functions.js";
import { findAll } from "../../../compiler/analysis/search.js";
import { sourceText } from "../../../compiler/analysis/source.js";
import { child, parentOf } from "../../../compiler/analysis/syntax.js";
import type { Expansion } from "../../../compiler/emit/expansion.js";
import { rewriteOwn } from "../../../compiler/emit/walk.js";

export interface LoweredBody {
  /** The function that was paired with the source's. */
  outer: FunctionPath;
  /** The function to instrument: `outer`, or one inside it. */
  fn: FunctionPath;
  /** `fn` stands for an async function: each `yield` is an `await`, and its result is resolved. */
  awaits: boolean;
  /** Set if `fn` returns an iterator that a state machine drives: the machine's function. */
  stateMachine: t.Function | undefined;
}

const isCallOf = (call: NodePath, helper: RegExp): boolean =>
  call.isCallExpression() && helper.test(sourceText(child(call, "callee")).slice(0, 80));

/** The helpers of tsc, esbuild, Babel and SWC. */
export const isAsyncHelperArgument = (fn: NodePath): boolean =>
  isCallOf(parentOf(fn), /(__awaiter|__async|asyncToGenerator\d*|async_to_generator(\._)?)\)?$/);

/** The inner function of `return __generator(this, function (state) { switch … })`, or of regenerator's like. */
function stateMachineOf(fn: FunctionPath): t.Function | undefined {
  const body = fn.get("body");
  const last = body.isBlockStatement() ? body.get("body").at(-1) : undefined;
  const helper = /(__generator|_ts_generator(\._)?|egenerator.*\.w(rap)?)\)?$/;
  if (!last?.isReturnStatement() || !isCallOf(child(last, "argument"), helper)) return undefined;
  return (last.node.argument as t.CallExpression).arguments.find(
    (node) => node.type === "FunctionExpression",
  );
}

export function findBody(
  { t }: Expansion,
  outer: FunctionPath,
  original: t.Function,
  isPaired: (fn: FunctionPath) => boolean,
): LoweredBody {
  const { async, generator, body } = outer.node;
  const isNative = !!async === !!original.async && !!generator === !!original.generator;
  // A guessed original is a copy of `outer`, so its `async` and `generator` tell nothing.
  const isGuess = body === original.body;
  if (isNative && !isGuess) return { outer, fn: outer, awaits: false, stateMachine: undefined };

  const isOwn = (fn: FunctionPath): boolean =>
    fn.find((path) => path.isFunction() && isPaired(path)) === outer;
  const inner = findAll(t, outer, t.isFunction)
    .filter(isOwn)
    .find((fn) => (isGuess ? isAsyncHelperArgument(fn) : fn.node.generator || stateMachineOf(fn)));
  return {
    outer,
    fn: inner ?? outer,
    awaits: !!inner && (isGuess || (!!original.async && !original.generator)),
    stateMachine: inner && !inner.node.generator ? stateMachineOf(inner) : undefined,
  };
}

/**
 * Turns `fn` back into the async function or generator that the source has, instruments it, and lowers
 * it again. `prologue`, which gives the parameters their values, stays before the entry.
 */
export function instrumentLowered(
  file: Expansion,
  { fn, awaits, stateMachine }: LoweredBody,
  prologue: t.Statement[],
  instrument: (fn: FunctionPath) => void,
): void {
  const { t, edits } = file;
  const { node } = fn;

  function retype(from: string, to: string): void {
    rewriteOwn(t, node.body, (part) =>
      part.type === from && !("delegate" in part && part.delegate)
        ? Object.assign(part, { type: to })
        : part,
    );
  }
  function disguise(body: t.Statement[]): t.Statement[] {
    if (stateMachine) {
      const last = body.at(-1) as t.ReturnStatement;
      last.argument = t.yieldExpression(last.argument, true);
      node.generator = true;
    }
    if (awaits) {
      Object.assign(node, { async: true, generator: false });
      retype("YieldExpression", "AwaitExpression");
    }
    return body.filter((statement) => !prologue.includes(statement));
  }
  function restore(body: t.Statement[]): t.Statement[] {
    if (awaits) {
      Object.assign(node, { async: false, generator: true });
      retype("AwaitExpression", "YieldExpression");
    }
    if (!stateMachine) return [...prologue, ...body];
    // The function itself stays a plain one, which is what regenerator expects.
    node.generator = false;
    const steps = t.functionExpression(null, [], t.blockStatement(body), true);
    return [...prologue, ...file.statements`return (${steps}).apply(this, arguments);`];
  }

  if (!awaits && !stateMachine && !prologue.length) return instrument(fn);
  edits.rewriteBody(fn, disguise);
  instrument(fn);
  edits.rewriteBody(fn, restore);
}
