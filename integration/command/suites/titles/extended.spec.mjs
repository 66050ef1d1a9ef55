import { describe, test } from "vitest";
import { total } from "./cart.js";

const cartTest = test.extend({
  async cart({ task }, use) {
    await use(total(task ? 3 : 4));
    total(0);
  },
});

describe("cart", () => {
  cartTest(
    "totals a cart that has a title of far more than forty characters",
    ({ cart }) => void (cart && total(1)),
  );
  cartTest("totals another", ({ cart }) => void (cart && total(2)));
});
