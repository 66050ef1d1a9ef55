exports.passedOn = 1;
