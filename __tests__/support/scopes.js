// A plugin that fails unless the scopes that it finds are those that a fresh crawl gives.
import assert from "node:assert";

const isInTree = (path) =>
  !path.parentPath ||
  ([path.parent[path.listKey ?? path.key]].flat().includes(path.node) && isInTree(path.parentPath));

function describeScopes(program) {
  const lines = [];
  function describe({ scope, node }) {
    for (const [name, binding] of Object.entries(scope.bindings)) {
      const { kind, constant, references, referencePaths } = binding;
      const isPlaced = [binding.path, ...referencePaths].every(isInTree);
      lines.push(
        `${node.type} ${kind} ${name} ${JSON.stringify({ constant, references, isPlaced })}`,
      );
    }
  }
  describe(program);
  program.traverse({ Scope: describe });
  return lines.sort();
}

export const checkScopes = () => ({
  visitor: {
    Program(program) {
      const kept = describeScopes(program);
      program.scope.crawl();
      assert.deepStrictEqual(kept, describeScopes(program));
    },
  },
});
