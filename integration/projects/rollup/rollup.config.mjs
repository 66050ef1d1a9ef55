import { babel } from "@rollup/plugin-babel";
import { nodeResolve } from "@rollup/plugin-node-resolve";

const extensions = [".ts", ".js"];

export default {
  input: "src/main.ts",
  output: { file: "dist/main.js", format: "iife", sourcemap: true },
  plugins: [
    nodeResolve({ extensions, browser: true }),
    babel({ extensions, babelHelpers: "bundled", include: "src/**" }),
  ],
};
