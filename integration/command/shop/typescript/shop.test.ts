import { Cart, refuse } from "./src/shop.js";
declare const it: any;
it("pays", async () => {
  const total = await new Cart().add(5).total({ currency: "EUR" });
  if (total !== 12) throw new Error("wrong total");
  refuse("closed");
});
it("passes", () => {});
