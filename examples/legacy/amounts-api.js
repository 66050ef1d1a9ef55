// Stands for a third party's API, which gives 0 for an index that was never set.
const amounts = [];

exports.getAmount = (index) => amounts[index] ?? 0;
exports.setAmount = (index, value) => void (amounts[index] = value);
