exports.total = function total(count) {
  return count * 2;
};
