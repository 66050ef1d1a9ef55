import babel from "@rolldown/plugin-babel";
import vue from "@vitejs/plugin-vue";
import vueMacros from "./vue-macros.mjs";

export default {
  plugins: [babel({ plugins: ["macros"] }), vueMacros, vue()],
  optimizeDeps: { include: ["trace.macro/runtime", "trace.macro/caller"] },
};
