import dotenv from "dotenv";
dotenv.config();
import { url } from "./db";
function main() {
  console.log(url);
}
main();
