class Fault extends Error {}
function main() {
  console.log(new Fault() instanceof Fault);
}
main();
