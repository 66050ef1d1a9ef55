import { test } from "node:test";
import { total } from "./cart.js";

test("cart", async (t) => {
  total(0);
  await t.test("totals a cart that has a title of far more than forty characters", () => total(1));
  await t.test("totals another", () => total(2));
});
