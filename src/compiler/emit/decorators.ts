import { fileOf } from "../analysis/source.js";
import { isDecorated } from "../analysis/syntax.js";
import type { Expansion } from "./expansion.js";

/**
 * For `m(@a size: number = 20)`, Babel's parser puts the decorator on the pattern's `left`, where
 * its generator does not look (seen in 7.29). This moves it to where an untyped parameter has it.
 * https://github.com/babel/babel/blob/v7.28.0/packages/babel-parser/src/plugins/typescript/index.ts
 */
export function keepParameterDecorators({ t, program }: Expansion): void {
  if (!fileOf(program).code.includes("@")) return;
  t.traverseFast(program.node, (node) => {
    if (node.type !== "AssignmentPattern" || !isDecorated(node.left)) return;
    const left = node.left as Pick<typeof node, "decorators">;
    node.decorators = left.decorators;
    left.decorators = null;
  });
}
