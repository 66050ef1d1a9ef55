module.exports = function helper() {
  return "helped";
};
