const { Cart, refuse } = require("./src/shop.ts");
async function main() {
  const total = await new Cart().add(5).total({ currency: "EUR" });
  if (total !== 12) throw new Error("wrong total");
  refuse("closed");
}
main();
