// Prints an expansion with its input above it.
module.exports = {
  test: (value) => typeof value?.input === "string" && typeof value.output === "string",
  print: ({ input, output }) => `${input}\n\n      ↓ ↓ ↓ ↓ ↓ ↓\n\n${output}`,
};
