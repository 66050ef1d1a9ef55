import { area } from "./index";
import path from "path";
async function main() {
  console.log(area(2), path.sep, typeof module, (await import("./late.mjs")).n);
}
main();
