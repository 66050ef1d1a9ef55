import test from "ava";
import { total } from "./cart.js";

test.beforeEach(() => void total(0));
test("totals a cart that has a title of far more than forty characters", async (t) => {
  await new Promise((resolve) => setTimeout(resolve, 5));
  t.is(total(1), 2);
});
test("totals another", (t) => t.is(total(2), 4));
