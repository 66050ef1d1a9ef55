import { unused } from "./noisy.js";

function main(a, b, c, d) {
  // prettier-ignore
  console.log(Array.of(a < b, c > (d)));
}
main(1, 2, 3, 4);
