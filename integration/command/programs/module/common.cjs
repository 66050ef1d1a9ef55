exports.named = function named() {
  return require("./inner.cjs")();
};
exports.cached = [require.cache[__filename] === module, require.main === module];
