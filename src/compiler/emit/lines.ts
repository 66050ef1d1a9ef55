// The option `lines`: a mark before each of a function's own statements.
//
//   if (!cart) return 0;   →   _line(_call, 2, 3); if (!cart) { _line(_call, 2, 14); return 0; }
//   while (more()) { … }   →   _line(_call, 3, 10); while (more()) { …; _line(_call, 3, 10); }
//
// A mark is a statement wherever it can be, since one within a line moves the columns of a stack trace.
import type { types as t } from "@babel/core";
import type { Location } from "../analysis/positions.js";
import type { Expansion } from "./expansion.js";

export type StatementPlace = Pick<Location, "line" | "column">;

/** For code whose place in the source cannot be told. Its mark clears the one before it. */
export const UNKNOWN_PLACE: StatementPlace = { line: 0, column: 0 };

/** Gives the place of a statement, or of a loop's test or update. Undefined for code that a tool has added. */
export type PlaceFinder = (node: t.Node) => StatementPlace | undefined;

/** The statements that run no code of their own. */
const UNMARKED =
  /^((Block|Empty|Labeled|Try|While|DoWhile)Statement|FunctionDeclaration|TS(Interface|TypeAlias)Declaration|TSDeclareFunction|TypeAlias|OpaqueType|InterfaceDeclaration|Declare\w+)$/;

export const isMarked = (node: t.Statement): boolean =>
  !UNMARKED.test(node.type) && !("declare" in node && node.declare);

/** A loop around the statement that is being marked. */
interface Loop {
  labels: string[];
  /** The place of what runs when a turn ends: the update, the test, or the head of a `for…of` or `for…in`. */
  place: StatementPlace | undefined;
}

/** Marks `body`, whose function keeps its call in the variable `call`. */
export function markLines(
  file: Expansion,
  call: string,
  body: t.Statement[],
  placeOf: PlaceFinder,
): t.Statement[] {
  const { t, names } = file;
  const loops: Loop[] = [];

  const mark = ({ line, column }: StatementPlace): t.Expression =>
    file.call("line", t.identifier(call), t.numericLiteral(line), t.numericLiteral(column));
  const marks = (place: StatementPlace | undefined): t.Statement[] =>
    place ? [t.expressionStatement(mark(place))] : [];

  /** `owner` is the node whose place the mark gets. */
  function markExpression(expression: t.Expression, owner: t.Node = expression): t.Expression {
    const place = placeOf(owner);
    return place ? t.sequenceExpression([mark(place), expression]) : expression;
  }

  function markList(statements: t.Statement[]): t.Statement[] {
    return statements.flatMap((statement, index) => {
      // A comment between two statements belongs to both. Left to the second, it lets that one's mark
      // go at the end of the first's line, where it moves no column.
      const next = statements[index + 1]?.leadingComments;
      if (next) {
        statement.trailingComments &&= statement.trailingComments.filter(
          (comment) => !next.includes(comment),
        );
      }
      const before = marks(placeBefore(statement));
      markInside(statement, []);
      return [...before, statement];
    });
  }

  function placeBefore(statement: t.Statement): StatementPlace | undefined {
    if (statement.type === "LabeledStatement") return placeBefore(statement.body);
    if (statement.type === "WhileStatement") return placeOf(statement.test);
    if (statement.type === "ContinueStatement") {
      const { label } = statement;
      const target = loops.find(({ labels }) => !label || labels.includes(label.name));
      if (target?.place) return target.place;
    }
    return isMarked(statement) ? placeOf(statement) : undefined;
  }

  /** The body of an `if` or a loop, with `after` at its end. */
  function markBody(statement: t.Statement, after: t.Statement[] = []): t.Statement {
    if (t.isBlockStatement(statement)) {
      return Object.assign(statement, { body: [...markList(statement.body), ...after] });
    }
    const statements = [...markList([statement]), ...after];
    return statements.length > 1 ? t.blockStatement(statements) : statement;
  }

  function markInside(node: t.Statement, labels: string[]): void {
    if (t.isLabeledStatement(node)) markInside(node.body, [...labels, node.label.name]);
    else if (t.isBlockStatement(node)) markBody(node);
    else if (t.isIfStatement(node)) markIf(node);
    else if (t.isLoop(node)) markLoop(node, labels);
    else if (t.isTryStatement(node)) markTry(node);
    else if (t.isSwitchStatement(node)) {
      for (const clause of node.cases) clause.consequent = markList(clause.consequent);
    }
  }

  function markIf(first: t.IfStatement): void {
    let node = first;
    node.consequent = markBody(node.consequent);
    while (t.isIfStatement(node.alternate)) {
      node = node.alternate;
      node.test = markExpression(node.test, node);
      node.consequent = markBody(node.consequent);
    }
    node.alternate &&= markBody(node.alternate);
  }

  function markLoop(node: t.Loop, labels: string[]): void {
    const next = t.isForStatement(node) ? node.update : "test" in node ? node.test : node;
    const place = next ? placeOf(next) : undefined;
    if (t.isForStatement(node) && node.test) node.test = markExpression(node.test);
    loops.unshift({ labels, place });
    node.body = markBody(node.body, marks(place));
    loops.shift();
  }

  /** A `finally` that completes leaves the place of the `return` or the `throw` that led to it. */
  function markTry({ block, handler, finalizer }: t.TryStatement): void {
    markBody(block);
    if (handler) markBody(handler.body);
    if (!finalizer?.body.length) return;
    const saved = names.local("saved");
    finalizer.body = file.statements`
      const ${saved} = ${file.call("saveLine", t.identifier(call))};
      ${markList(finalizer.body)}
      ${t.expressionStatement(file.call("restoreLine", t.identifier(call), t.identifier(saved)))}`;
  }

  return markList(body);
}
