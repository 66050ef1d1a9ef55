module.exports = function inner() {
  return 2;
};
