function main() {
  console.log(require(require.resolve("./x.js", { paths: ["other"] })));
}
main();
