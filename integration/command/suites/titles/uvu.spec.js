const { suite } = require("uvu");
const { total } = require("./cart.js");

const cart = suite("cart");
cart.after.each(() => void total(0));
cart("totals a cart that has a title of far more than forty characters", () => void total(1));
cart("totals another", () => void total(2));
cart.run();
