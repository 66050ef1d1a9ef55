import { Cart, refuse } from "./src/shop.js";
async function main() {
  const total = await new Cart().add(5).total({ currency: "EUR" });
  if (total !== 12) throw new Error("wrong total");
  refuse("closed");
}
main();
