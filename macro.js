// babel-plugin-macros loads this file through "main". Everything else follows "exports" to the
// stubs alone; they are here too for the tools that do not know "exports".
const { default: stubs } = require("./dist/cjs/index.js");
const { macro } = require("./dist/cjs/macro.js");

module.exports = Object.assign(macro, stubs);
module.exports.default = stubs;
