// Someone else's macro: negate(x) → -x
const { createMacro } = require("babel-plugin-macros");

module.exports = createMacro(({ references, babel: { types } }) => {
  for (const { parentPath: call } of references.default) {
    call.replaceWith(types.unaryExpression("-", call.node.arguments[0]));
  }
});
