const { test } = require("@playwright/test");
const { total } = require("./cart.js");

exports.test = test.extend({
  async cart({ browserName }, use) {
    await use(total(browserName ? 3 : 4));
    total(0);
  },
});
