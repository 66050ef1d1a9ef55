import path from "node:path";

class Registry extends Map<string, number> {}
class Fault extends Error {}

function main() {
  let sum = 0;
  for (const item of new Set([1, 2, 3])) sum += item;
  console.log(sum, new Registry().size, new Fault() instanceof Fault, path.basename(__dirname));
}
main();
