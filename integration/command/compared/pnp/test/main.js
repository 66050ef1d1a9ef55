/* global it */
it("runs", () => console.log(require("../src/main.js").main()));
