// For `from` and `at`: finds the source's statement that a statement of compiled code comes from.
import type { types as t } from "@babel/core";
import * as types from "@babel/types";
import type { Position } from "../../../compiler/analysis/positions.js";
import {
  isMarked,
  type PlaceFinder,
  type StatementPlace,
  UNKNOWN_PLACE,
} from "../../../compiler/emit/lines.js";
import { someOwn } from "../../../compiler/emit/walk.js";
import { compare, countWhile, endOf, isBetween, type Mappings, startOf } from "./mappings.js";
import type { OriginalFunction } from "./original-function.js";

export const placeAt = ({ line, column }: Position): StatementPlace => ({
  line,
  column: column + 1,
});

/** A statement of the source, a loop's test or update, or an arrow's expression. */
interface SourceStatement {
  node: t.Node;
  parent: SourceStatement | undefined;
}

export function placeFinder(original: OriginalFunction, mappings: Mappings): PlaceFinder {
  const isInSource = ({ source }: { source: string }): boolean => source === original.place.source;
  if (mappings.leavesPackage) return (node) => (node.loc ? placeAt(startOf(node)) : undefined);
  if (original.isGuess) {
    return (node) => {
      if (!node.loc) return undefined;
      const position = mappings.at(startOf(node)).find(isInSource);
      return position ? placeAt(position) : UNKNOWN_PLACE;
    };
  }

  const statements = statementsOf(original.node);
  function statementAt(position: Position): SourceStatement | undefined {
    let statement =
      statements[countWhile(statements, ({ node }) => compare(startOf(node), position) <= 0) - 1];
    while (statement && compare(endOf(statement.node), position) <= 0) statement = statement.parent;
    return statement;
  }

  /** esbuild maps a statement from the start of its line, so one such as `n++;` or `return;` has no mapping inside it. */
  function statementAtIndent(node: t.Node): SourceStatement | undefined {
    const { line } = startOf(node);
    const [position, other] = mappings.between({ line, column: 0 }, startOf(node));
    const statement = position && !other && isInSource(position) && statementAt(position);
    const isSame =
      statement && statement.node.type === node.type && !compare(startOf(statement.node), position);
    return isSame ? statement : undefined;
  }

  return (node) => {
    if (!node.loc) return undefined;
    // A copy that webpack has made may have no mapping of its own.
    const copied = mappings.ifCopied(startOf(node));
    const same = copied && isInSource(copied) && statementAt(copied);
    let found =
      same && same.node.type === node.type && !compare(startOf(same.node), copied)
        ? same
        : undefined;
    for (const position of mappings.between(startOf(node), endOfHead(node))) {
      const statement = isInSource(position) && statementAt(position);
      if (!statement) continue;
      found ??= statement;
      // A minifier has joined several statements.
      if (!isBetween(startOf(found.node), startOf(statement.node), endOf(statement.node))) {
        return UNKNOWN_PLACE;
      }
    }
    found ??= statementAtIndent(node);
    return found && placeAt(startOf(found.node));
  };
}

/** In the order of their starts. */
function statementsOf({ body }: t.Function): SourceStatement[] {
  const nodes: t.Node[] = types.isExpression(body) ? [body] : [];
  const inLoopHeads = new Set<t.Node | null | undefined>();
  someOwn(types, body, (node) => {
    if (types.isFor(node)) inLoopHeads.add(types.isForStatement(node) ? node.init : node.left);
    if (types.isStatement(node) && isMarked(node) && !inLoopHeads.has(node)) nodes.push(node);
    if (types.isLoop(node)) nodes.push(...loopExpressions(node));
    return false;
  });
  let last: SourceStatement | undefined;
  return nodes
    .sort((a, b) => compare(startOf(a), startOf(b)))
    .map((node) => {
      while (last && compare(endOf(last.node), startOf(node)) <= 0) last = last.parent;
      return (last = { node, parent: last });
    });
}

function loopExpressions(loop: t.Loop): t.Node[] {
  const { test, update } = loop as Partial<t.ForStatement>;
  return [test, update].flatMap((expression) => expression ?? []);
}

/**
 * Where the code ends that the mark of `node` stands for. The space before a nested statement is left
 * out, since Vite 6 maps it to that statement.
 */
function endOfHead(node: t.Node): Position {
  let own: t.Node | null | undefined;
  if (types.isIfStatement(node)) own = node.test;
  else if (types.isSwitchStatement(node)) own = node.discriminant;
  else if (types.isForXStatement(node)) own = node.right;
  else if (types.isForStatement(node)) own = node.init;
  if (own?.loc) return endOf(own);
  const next = types.isLoop(node) ? (loopExpressions(node)[0] ?? node.body) : undefined;
  return next?.loc ? startOf(next) : endOf(node);
}
