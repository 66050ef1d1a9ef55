import { main } from "./lib.cjs";

main(1);
