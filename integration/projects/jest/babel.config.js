module.exports = {
  // The macros ignore this option. It puts the switch into the cache key.
  plugins: [["macros", { cacheKey: process.env.TRACE_MACRO_STRIP }]],
  presets: [["@babel/preset-env", { targets: { node: "20" } }], "@babel/preset-typescript"],
};
