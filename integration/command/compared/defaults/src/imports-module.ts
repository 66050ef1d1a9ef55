import { answer } from "./passes-on";

function main() {
  console.log(answer);
}
main();
