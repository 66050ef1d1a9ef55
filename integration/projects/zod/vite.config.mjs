import babel from "@rolldown/plugin-babel";

const LIBRARY = /\/zod\/src\/(?!.*\/tests\/).*\.ts$/;
// TRACED holds the macro's options.
const MACRO = `import { TRACE_ALL_FUNCTIONS } from "trace.macro"; TRACE_ALL_FUNCTIONS(${process.env.TRACED});`;

const addMacro = {
  name: "add-macro",
  enforce: "pre",
  transform: (code, id) => (LIBRARY.test(id) ? `${code}\n${MACRO}` : undefined),
};

export default {
  plugins: process.env.TRACED ? [addMacro, babel({ include: LIBRARY, plugins: ["macros"] })] : [],
  resolve: {
    alias: [
      { find: "zod/compile", replacement: `${import.meta.dirname}/zod/src/compile.ts` },
      { find: /^zod(\/.*)?$/, replacement: `${import.meta.dirname}/zod/src$1/index.ts` },
    ],
  },
  test: { include: ["zod/src/**/*.test.ts"], setupFiles: ["count.mjs"], testTimeout: 120_000 },
};
