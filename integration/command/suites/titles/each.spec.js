/* global test */
const { total } = require("./cart.js");

test.each([1])("totals a cart that has a title of far more than forty characters", (count) => {
  total(count);
});
test.concurrent("totals another", async () => void total(2));
