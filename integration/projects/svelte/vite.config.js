import babel from "@rolldown/plugin-babel";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import svelteMacros from "./svelte-macros.js";

export default {
  plugins: [babel({ plugins: ["macros"] }), svelte({ preprocess: [svelteMacros] })],
  optimizeDeps: { include: ["trace.macro/runtime", "trace.macro/caller"] },
};
