import type { NodePath, types as t } from "@babel/core";
import type { FunctionPath } from "../analysis/functions.js";
import { afterImports } from "../analysis/syntax.js";
import { keepLeading } from "./leading-comments.js";
import { keepingScopes } from "./scopes.js";

type NodeFields = Record<string | number, unknown>;
type Rewrite = (statements: t.Statement[]) => t.Statement[];

const depthOf = (path: NodePath): number => path.getAncestry().length;

function replacing(path: NodePath, build: (node: t.Expression) => t.Node): () => void {
  const [slots, key] = [path.container as unknown as NodeFields, path.key as string];
  return () => (slots[key] = build(slots[key] as t.Expression));
}

/**
 * Changes to the tree, planned first and made later, the deepest first. So an edit finds its node's
 * children already expanded, provided that it reads them in its callback.
 *
 * Edits bypass the methods of `NodePath`, which take time in proportion to a node's siblings.
 */
export class Edits {
  /** The edits of a node at depth `d` are at `2d`. Those at `2d - 1` run next, before any of its parent's. */
  private readonly byDepth: (() => void)[][] = [];
  private readonly changing = new Map<t.Node, NodePath>();
  /** For each list of statements, the rewrites of its members. */
  private readonly lists = new Map<unknown, Map<unknown, Rewrite[]>>();

  constructor(private readonly types: typeof t) {}

  /** Plans `edit`, to run when everything below `path` has been expanded. */
  at(path: NodePath, edit: () => void): void {
    this.changing.set(path.node, path);
    this.plan(2 * depthOf(path), edit);
  }

  private plan(step: number, edit: () => void): void {
    (this.byDepth[step] ??= []).push(edit);
  }

  replace(path: NodePath, build: (node: t.Expression) => t.Node): void {
    this.at(path, replacing(path, build));
  }

  /** Wraps whatever the other edits leave in this place. */
  wrap(path: NodePath, build: (node: t.Expression) => t.Node): void {
    this.changing.set(path.node, path);
    this.plan(2 * depthOf(path) - 1, replacing(path, build));
  }

  /** Puts any number of statements in the place of one. */
  replaceStatement(path: NodePath, rewrite: Rewrite): void {
    if (!path.inList) {
      return this.replace(path, (node) => {
        const [first, ...rest] = rewrite([node as t.Node as t.Statement]);
        return first && !rest.length
          ? first
          : this.types.blockStatement(first ? [first, ...rest] : []);
      });
    }
    this.changing.set(path.node, path);
    const list = path.container as t.Statement[];
    let rewrites = this.lists.get(list);
    if (!rewrites) {
      this.lists.set(list, (rewrites = new Map<unknown, Rewrite[]>()));
      const [parent, key, all] = [path.parent, path.listKey as string, rewrites];
      this.plan(2 * depthOf(path) - 1, () => {
        (parent as unknown as NodeFields)[key] = this.rewriteList(list, all, parent);
      });
    }
    rewrites.set(path.key, [...(rewrites.get(path.key) ?? []), rewrite]);
  }

  remove(statement: NodePath): void {
    this.replaceStatement(statement, () => []);
  }

  /** Adds a statement to the block that `path` is in: at its start, after any imports. */
  prepend(path: NodePath, build: () => t.Statement): void {
    const { parent, listKey } = path;
    this.changing.set(path.node, path);
    this.plan(2 * (depthOf(path) - 1), () => {
      const list = (parent as unknown as NodeFields)[listKey as string] as t.Statement[];
      list.splice(afterImports(list), 0, build());
    });
  }

  /** Rewrites the statements of a function. A concise arrow gets a block first. */
  rewriteBody(fn: FunctionPath, rewrite: Rewrite): void {
    const { node } = fn;
    this.at(fn, () => {
      if (node.body.type !== "BlockStatement") {
        const { loc } = node.body; // Coverage tools want to know where a body is.
        const statement = Object.assign(this.types.returnStatement(node.body), { loc });
        const body = Object.assign(this.types.blockStatement([statement]), { loc });
        Object.assign(node, { body, expression: false });
      }
      const body = node.body as t.BlockStatement;
      body.body = rewrite(body.body);
    });
  }

  /** Makes the planned edits. `keepsScopes` updates Babel's scopes too, for the plugins that run later. */
  apply(program: NodePath<t.Program>, addHeader: Rewrite, keepsScopes: boolean): void {
    const comments = [...(program.node.body[0]?.leadingComments ?? [])];
    const editAll = (): void => {
      // An edit may plan further edits, at a lesser depth.
      for (let depth = this.byDepth.length; depth--;) {
        this.byDepth[depth]?.forEach((edit) => edit());
      }
      program.node.body = addHeader(program.node.body);
    };
    if (keepsScopes) keepingScopes(this.types, program, this.changing, editAll);
    else editAll();
    keepLeading(comments, program.node.body);
  }

  /** The comments above a statement that is removed move to the next statement. */
  private rewriteList(
    list: t.Statement[],
    rewrites: Map<unknown, Rewrite[]>,
    parent: t.Node,
  ): t.Statement[] {
    let comments: t.Comment[] = [];
    const result = list.flatMap((statement, index) => {
      let statements = [statement];
      for (const rewrite of rewrites.get(index) ?? []) statements = rewrite(statements);
      if (!statements.includes(statement)) {
        comments.push(...(statement.leadingComments ?? []));
        if (index === list.length - 1) comments.push(...(statement.trailingComments ?? []));
      }
      if (statements[0] && comments.length) {
        this.types.addComments(statements[0], "leading", comments);
        comments = [];
      }
      return statements;
    });
    const last = result.at(-1);
    if (comments.length) {
      this.types.addComments(last ?? parent, last ? "trailing" : "inner", comments);
    }
    return result;
  }
}
