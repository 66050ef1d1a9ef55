module.exports = function cart() {
  return require("../../../db/src/index.js")();
};
