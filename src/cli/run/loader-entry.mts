// What `module.register` loads. It is an ES module, and takes loader-thread.ts through the real
// `require`, because another tool's loader may supply the source of any CommonJS file that is imported.
// On Node 20, such a file cannot `require` in the loader thread.
// https://nodejs.org/api/module.html#caveat-in-the-asynchronous-load-hook
import { createRequire } from "node:module";
import type * as Hooks from "./loader-thread.js";

const hooks: typeof Hooks = createRequire(import.meta.url)("./loader-thread.js");

export const { initialize, resolve, load } = hooks;
