import * as cookieParser from "cookie-parser";
function main() {
  console.log(typeof cookieParser());
}
main();
