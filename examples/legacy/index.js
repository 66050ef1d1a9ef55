// Legacy code, with three lines added to find its reads of amounts that were never set.
const { TRACE_CALLS } = require("trace.macro");
const { tracker } = require("./tracker");
const api = require("./amounts-api");

TRACE_CALLS("./amounts-api", { through: tracker });

// Not the API's getAmount, so calls of it are left alone.
function getAmount(invoice) {
  return api.getAmount(invoice.net) + api.getAmount(invoice.tax);
}

api.setAmount(0, 100);
api.setAmount(1, 20);
console.log("paid", getAmount({ net: 0, tax: 1 }));
console.log("due", getAmount({ net: 0, tax: 2 }));
