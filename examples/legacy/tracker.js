const known = new Set();

/** Reports each read of an index that was never set. */
exports.tracker = ({ name, args: [index], location }, proceed) => {
  if (name.endsWith("setAmount")) known.add(index);
  else if (!known.has(index)) {
    console.log(`${location.file}:${location.line} reads amount ${index}, which was never set`);
  }
  return proceed();
};
