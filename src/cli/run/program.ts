// A PROGRAM takes over this process, so its input, output, signals and exit are its own.
import Module from "node:module";
import { resolve } from "node:path";
import { isSourceFile, needsBuild } from "./formats.js";
import type { RunOptions } from "./options.js";

export function startProgram({ name, args }: RunOptions, file: string): void {
  const path = resolve(name);
  process.argv.splice(1, Infinity, path, ...args);
  Reflect.deleteProperty(process, "mainModule");
  // Node would take `main` for main.json before main.ts.
  const isAmbiguous = !isSourceFile(path) && needsBuild(file);
  // Outside the promise of `run`, so that an error of the program's is uncaught, and not a rejection.
  process.nextTick(() => Module.runMain(isAmbiguous ? file : path));
}
