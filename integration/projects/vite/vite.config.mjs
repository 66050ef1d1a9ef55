import babel from "@rolldown/plugin-babel";

const macros = () => babel({ plugins: ["macros"] });

export default {
  plugins: [macros()],
  worker: { plugins: () => [macros()] },
  optimizeDeps: { include: ["trace.macro/runtime", "trace.macro/caller"] },
};
