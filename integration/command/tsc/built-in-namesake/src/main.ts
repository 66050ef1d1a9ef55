import { EventEmitter } from "events";
function main() {
  console.log(typeof EventEmitter);
}
main();
