exports.main = function main(answer) {
  console.log(answer);
};
