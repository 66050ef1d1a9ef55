// `await: true`: marks where the program handles a promise, so that the runtime may follow it.
//
//   await load()          →   await _follow(load())
//   load().then(a, b)     →   (_value = load()).then(a, _watch(_value, b))
//   Promise.all([a, b])   →   Promise.all(_followAll(_gather(), [a, b]))
import type { NodePath, types as t } from "@babel/core";
import type { FunctionPath } from "../analysis/functions.js";
import { chainingOf, gatheredBy, isResolved } from "../analysis/handling.js";
import { findAll } from "../analysis/search.js";
import { child, isCallNode, parentOf } from "../analysis/syntax.js";
import type { Expansion } from "./expansion.js";
import { assign } from "./literals.js";

/** Marks a call under `TRACE_CALLS`. True if the program handles the call's promise at once. */
export function markCall(file: Expansion, call: NodePath): boolean {
  for (const ancestor of call.getAncestry().slice(1)) markGathering(file, ancestor);
  if (!isResolved(call)) return markChaining(file, call);
  file.edits.wrap(call, (value) => file.call("follow", value));
  return true;
}

/** Marks the calls within a traced function. Its `await`s and `return`s need no mark: `wait` and `exit` see them. */
export function markFunction(file: Expansion, fn: FunctionPath): void {
  const { t } = file;
  const isForeign = (node: t.Node): boolean =>
    node !== fn.node && (t.isFunction(node) || t.isWithStatement(node));
  for (const call of findAll(t, fn, isCallNode, isForeign)) {
    markGathering(file, call);
    markChaining(file, call);
  }
}

function markChaining(file: Expansion, call: NodePath): boolean {
  const chaining = chainingOf(call);
  if (chaining && file.claim(parentOf(chaining.promise))) {
    const name = file.temporary(call);
    file.edits.wrap(chaining.promise, (value) => assign(file, name, value));
    file.edits.wrap(chaining.handler, (value) =>
      file.call("watch", file.t.identifier(name), value),
    );
  }
  return !!chaining;
}

function markGathering(file: Expansion, path: NodePath): void {
  const argument = gatheredBy(path);
  if (!argument || !file.claim(child(path, "callee"))) return;
  file.edits.wrap(argument, (value) => file.call("followAll", file.call("gather"), value));
}
