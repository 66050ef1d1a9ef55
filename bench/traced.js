// The code under measurement. It is built with the macros.
const { CURRENT_LOCATION, PASS_LOCATION } = require("trace.macro");
const { TRACE_ALL_PARAMETERS, TRACE_FUNCTION } = require("trace.macro");

exports.transfer = function transfer(from, amount, urgent) {
  TRACE_ALL_PARAMETERS();
  return amount + from.length;
};

exports.wholeTransfer = function transfer(from, amount, urgent) {
  TRACE_FUNCTION();
  return amount + from.length;
};

exports.settle = function settle(from, amount, urgent) {
  TRACE_FUNCTION();
  let fee = from.length;
  if (urgent) fee += 5;
  if (amount < fee) return 0;
  return amount - fee;
};

exports.settleWithLines = function settle(from, amount, urgent) {
  TRACE_FUNCTION({ lines: true });
  let fee = from.length;
  if (urgent) fee += 5;
  if (amount < fee) return 0;
  return amount - fee;
};

exports.settleWithSteps = function settle(from, amount, urgent) {
  TRACE_FUNCTION({ steps: true });
  let fee = from.length;
  if (urgent) fee += 5;
  if (amount < fee) return 0;
  return amount - fee;
};

exports.request = function request(from, amount, urgent) {
  TRACE_FUNCTION({ root: true });
  return exports.wholeTransfer(from, amount, urgent) + exports.transfer(from, amount, urgent);
};

exports.daemon = function daemon(work) {
  TRACE_FUNCTION();
  return work();
};

exports.signIn = function signIn(user, attempt) {
  TRACE_ALL_PARAMETERS();
  return attempt;
};

exports.handle = function handle(req, res) {
  TRACE_ALL_PARAMETERS();
  return 1;
};

function check(index, at = CURRENT_LOCATION()) {
  return at.line + index;
}

const db = {
  commit(index, at = CURRENT_LOCATION()) {
    return at.line + index;
  },
};

exports.here = (index) => {
  const at = CURRENT_LOCATION();
  return at.line + index;
};

exports.sameFile = (index) => check(index);

exports.passed = (index) => {
  PASS_LOCATION(db);
  return db.commit(index);
};

exports.fromStack = (index) => db.commit(index);
