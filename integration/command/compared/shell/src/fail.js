function main() {
  const title = process.title.replace(/.*node$/, "node");
  console.log(title, process.argv.slice(2), process.env.NODE_OPTIONS);
  process.exitCode = 3;
}
main();
