// Builds the examples and the tests. The package itself is built by tsc.
module.exports = {
  plugins: ["macros"],
  presets: [["@babel/preset-env", { targets: { node: "20" } }], "@babel/preset-typescript"],
};
