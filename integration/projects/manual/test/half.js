const assert = require("node:assert");
const { test } = require("node:test");
const { half } = require("../src/half.js");

test("halves an even number", () => assert.equal(half(4), 2));
