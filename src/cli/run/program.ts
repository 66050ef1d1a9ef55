// A PROGRAM takes over this process, so its input, output, signals and exit are its own.
import { realpathSync } from "node:fs";
import Module from "node:module";
import { resolve } from "node:path";
import { readIfThere } from "./files.js";
import { install } from "./install.js";
import type { RunOptions } from "./options.js";
import type { RunSettings } from "./settings.js";
import { findSource } from "./typescript/resolve.js";

/** The file that Node or TypeScript would take `name` for, unless that is a binary or another language's script. */
export function findProgram(name: string): string | undefined {
  const path = resolve(name);
  let file;
  try {
    file = require.resolve(path);
  } catch {
    const source = findSource(path);
    return source && realpathSync(source);
  }
  if (/\.[cm]?[jt]sx?$/.test(file)) return file;
  const isScriptOrBinary = /^#!(?!.*\bnode).*\b(\w*sh|python[\d.]*|perl|ruby)\b|^[^]{0,99}\0/;
  return isScriptOrBinary.test(readIfThere(file) ?? "") ? undefined : file;
}

export function startProgram(
  file: string,
  { name, args }: RunOptions,
  settings: RunSettings,
): void {
  install(settings, file);
  process.argv.splice(1, Infinity, resolve(name), ...args);
  Reflect.deleteProperty(process, "mainModule");
  // Outside the promise of `run`, so that an error of the program's is uncaught, and not a rejection.
  process.nextTick(Module.runMain);
}
