import { format } from "prettier";

await format("const size = 0XFF + 1.50E+3", { parser: "babel" });
