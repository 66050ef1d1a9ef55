import * as assert from "node:assert";
import load from "./default";

function main() {
  assert(true);
  console.log(load());
}
main();
