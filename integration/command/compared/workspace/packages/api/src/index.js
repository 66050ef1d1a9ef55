function main() {
  console.log(require("./(shop)/cart.js")(), require("./__tests__/helper.js")());
}
main();
