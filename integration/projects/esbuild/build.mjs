import { build } from "esbuild";
import babel from "esbuild-plugin-babel";

await build({
  entryPoints: ["src/main.ts"],
  outdir: "dist",
  bundle: true,
  minify: true,
  sourcemap: true,
  plugins: [babel({ filter: /\.ts$/, config: { sourceMaps: "inline" } })],
});
