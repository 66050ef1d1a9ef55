console.log("loaded");
exports.unused = 1;
