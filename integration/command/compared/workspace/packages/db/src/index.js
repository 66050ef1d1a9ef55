module.exports = function query() {
  return "rows";
};
