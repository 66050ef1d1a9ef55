console.log(require("./a.mjs").a());
import("./b.mjs").then(({ b }) => console.log(b()));
