import type { NodePath, types as t } from "@babel/core";
import { isJestMock } from "../analysis/toolchain.js";

/**
 * Names that clash with none in the file. Babel's `generateUid` counts up from 1 for each name,
 * which is quadratic in a file with thousands of sites.
 */
export class Names {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();
  private readonly reused = new Map<string, string>();
  private hasMockFactory = false;

  constructor(
    types: typeof t,
    private readonly program: NodePath<t.Program>,
  ) {
    types.traverseFast(program.node, (node) => {
      if (node.type === "Identifier" || node.type === "JSXIdentifier") this.taken.add(node.name);
      else this.hasMockFactory ||= isJestMock(node);
    });
  }

  /** A new name each time: `_at`, `_at2`, … */
  fresh(hint: string): string {
    const base = `${this.hasMockFactory ? "mock" : ""}_${hint}`;
    let count = this.counts.get(base) ?? 0;
    let name: string;
    do name = ++count > 1 ? base + count : base;
    while (this.taken.has(name) || this.program.scope.hasUid(name));
    this.counts.set(base, count);
    this.taken.add(name);
    return name;
  }

  /** The same name for each `hint` and `level` of nesting, for a variable that every function declares itself. */
  local(hint: string, level = 0): string {
    if (level) this.local(hint, level - 1); // The outer levels take the lower numbers.
    const name = this.reused.get(hint + level) ?? this.fresh(hint);
    this.reused.set(hint + level, name);
    return name;
  }
}
