// Which calls the targets of TRACE_CALLS and PASS_LOCATION cover.
import type { NodePath, types as t } from "@babel/core";
import { runsElsewhere } from "./elsewhere.js";
import { misuse } from "./misuse.js";
import { thisOwnerOf } from "./functions.js";
import { findModuleRoots } from "./modules.js";
import { findAll } from "./search.js";
import { type CallLike, child, isCallNode, memberPath, parentOf, unwrap } from "./syntax.js";
import { ownStatement, type Use } from "./uses.js";

/** What a member path starts from: a binding's declaration, the owner of `this`, or a global. */
type Root = t.Node | string;

interface TargetPath {
  use: Use;
  keys: (string | undefined)[];
}

/** A macro, and those of its arguments that are targets. */
export interface Targeting {
  use: Use;
  targets: NodePath[];
}

/** Inside `with`, no name can be told from a property, so the calls there are left out. */
export const findCalls = (types: typeof t, program: NodePath): NodePath<CallLike>[] =>
  findAll(types, program, isCallNode, ({ type }) => type === "WithStatement");

/** Each covered call, with its macro. Of several, the innermost block's wins, and within a block the longest path. */
export function coveredCalls(
  program: NodePath<t.Program>,
  calls: NodePath<CallLike>[],
  macros: Targeting[],
): Map<NodePath<CallLike>, Use> {
  const blocks = indexTargets(program, calls, macros);
  const covered = new Map<NodePath<CallLike>, Use>();
  for (const call of calls) {
    const callee = memberPath(child(call, "callee"));
    const root = rootOf(callee.root);
    // A direct `eval`, and a `require` that a bundler reads, work only when they are called by name.
    if (!root || (!callee.keys.length && (root === "eval" || root === "require"))) continue;
    const covers = ({ keys }: TargetPath): boolean =>
      keys.every((key, at) => key === callee.keys[at]);
    for (let block = call.parentPath as NodePath | null; block; block = block.parentPath) {
      const matches = blocks.get(block.node)?.get(root)?.filter(covers) ?? [];
      const [best] = matches.sort((a, b) => b.keys.length - a.keys.length);
      if (best) covered.set(call, best.use);
      if (best || runsElsewhere(block)) break;
    }
  }
  return covered;
}

function indexTargets(
  program: NodePath<t.Program>,
  calls: NodePath<CallLike>[],
  macros: Targeting[],
): Map<t.Node, Map<Root, TargetPath[]>> {
  const blocks = new Map<t.Node, Map<Root, TargetPath[]>>();
  const moduleRoots = findModuleRoots(program, calls);
  const called = new Set(calls.map((call) => rootOf(memberPath(child(call, "callee")).root)));
  for (const { use, targets } of macros) {
    const statement = ownStatement(use);
    if (!statement.inList) {
      throw misuse(
        use.call,
        `${use.macro}() covers a block at compile time, so it cannot be conditional. Move it into the block.`,
      );
    }
    if (!targets.length) {
      throw misuse(use.call, `${use.macro}() has no target. Name one, as in ${use.macro}(db).`);
    }
    const block = parentOf(statement).node;
    const roots = blocks.get(block) ?? new Map<Root, TargetPath[]>();
    blocks.set(block, roots);
    for (const target of targets.map(unwrap)) {
      const { root, keys } = memberPath(target);
      for (const found of target.isStringLiteral() ? specified(target) : [named(root, keys)]) {
        roots.set(found, [{ use, keys }, ...(roots.get(found) ?? [])]);
      }
    }
  }
  return blocks;

  function specified(target: NodePath<t.StringLiteral>): Root[] {
    const roots = moduleRoots(target.node.value);
    if (roots) return roots;
    throw misuse(
      target,
      `this file does not import "${target.node.value}". Import it, or spell the target as the import does. For import(), name the variable that holds the module.`,
    );
  }

  function named(path: NodePath, keys: TargetPath["keys"]): Root {
    const root = path.isCallExpression() ? undefined : rootOf(path);
    if (!root || keys.includes(undefined)) {
      throw misuse(
        path,
        "a target is a binding (db), a member path (this.db.commit) or a module's specifier " +
          '("node:fs"). Put this value in a variable, and name that.',
      );
    }
    if (typeof root !== "string" || called.has(root) || root in globalThis) return root;
    throw misuse(
      path,
      `"${root}" is not a binding here, nor a global that is called. Check its spelling.`,
    );
  }
}

function rootOf(path: NodePath): Root | undefined {
  if (path.isIdentifier()) {
    return path.scope.getBinding(path.node.name)?.identifier ?? path.node.name;
  }
  if (path.isThisExpression()) return thisOwnerOf(path).node;
  return path.isCallExpression() ? path.node : undefined; // `require("fs").readFileSync()`
}
