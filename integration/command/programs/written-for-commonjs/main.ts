import path from "path";
import greet, { hidden } from "old";
import extra from "old/extra";
import { isMain } from "@/other";
import { version } from "./package.json";
console.log(greet(), hidden, extra, path.basename(__filename), require("./a").b(), version);
console.log(require.main === module, isMain);
