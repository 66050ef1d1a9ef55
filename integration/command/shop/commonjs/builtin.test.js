const { Cart, refuse } = require("./src/shop.js");
const { it } = require("node:test");
it("pays", async () => {
  const total = await new Cart().add(5).total({ currency: "EUR" });
  if (total !== 12) throw new Error("wrong total");
  refuse("closed");
});
it("passes", () => {});
