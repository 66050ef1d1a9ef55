// Finds a callback's maker: the traced function whose call creates the closure.
import type { NodePath, types as t } from "@babel/core";
import { ownerOf } from "./functions.js";
import { isJestMock } from "./toolchain.js";

/** The nearest traced function around `fn` whose local variables `fn` can read. */
export function makerOf(fn: NodePath, isTraced: (fn: NodePath) => boolean): NodePath | undefined {
  if (isMoved(fn)) return undefined;
  const { owner, part } = ownerOf(fn);
  if (owner.isProgram()) return undefined;
  return part.key === "body" && isTraced(owner) ? owner : makerOf(owner, isTraced);
}

/** Vitest hoists a mock's factory, and Next.js serialises the variables that a server function reads. */
function isMoved({ node, parent }: NodePath): boolean {
  const { directives = [] } = Object((node as t.Function).body) as Partial<t.BlockStatement>;
  return (
    isJestMock(parent) || directives.some(({ value }) => /^use (server|cache)/.test(value.value))
  );
}
