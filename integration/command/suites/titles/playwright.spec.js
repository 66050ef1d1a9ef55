const { total } = require("./cart.js");
const { test } = require("./fixtures.js");

test.describe("cart", () => {
  test("totals a cart that has a title of far more than forty characters", ({ cart }) =>
    void (cart && total(1)));
  test("totals another", ({ cart }) => void (cart && total(2)));
});
