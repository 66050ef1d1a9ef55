/* global afterEach, beforeEach, describe, it */
const { total } = require("./cart.js");

describe("cart", () => {
  beforeEach(function fill(done) {
    setTimeout(() => (total(3), done()));
  });
  afterEach(function empty() {
    total(0);
  });
  it("totals a cart that has a title of far more than forty characters", (done) => {
    setTimeout(() => (total(1), done()));
  });
  it("totals another", () => void total(2));
});
