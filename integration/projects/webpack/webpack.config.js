module.exports = {
  entry: "./src/main.ts",
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\.ts$/, loader: "babel-loader", options: { cacheDirectory: true } }] },
};
