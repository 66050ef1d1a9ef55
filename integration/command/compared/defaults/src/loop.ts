function main() {
  console.log([...new Set([1, 2, 3])]);
}
main();
