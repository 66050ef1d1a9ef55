/* global test */
const { writeFileSync } = require("node:fs");
const { main } = require("./src/main.js");

test("awaits", async () => writeFileSync("calls.txt", String(await main())));
