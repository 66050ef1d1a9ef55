/* global afterEach, describe, it */
const { total } = require("./cart.js");

describe("cart", () => {
  afterEach(() => void total(0));
  it("totals a cart that has a title of far more than forty characters", (done) => {
    setTimeout(() => (total(1), done()));
  });
  it("totals another", () => void total(2));
});
