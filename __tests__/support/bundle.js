import { compile, ROOT } from "./build.js";
import { native } from "./native.js";

const { buildSync } = native("esbuild");

function build(source, platform) {
  const stdin = { contents: compile(source), resolveDir: ROOT };
  const options = { stdin, platform, format: "iife", banner: { js: '"use strict";' } };
  return buildSync({ ...options, bundle: true, write: false, metafile: true });
}

/** A program and the runtime in one script. For the platform "node", nothing is left out. */
export const bundle = (source, platform = "browser") => build(source, platform).outputFiles[0].text;

/** The files that have code in that script. */
export function bundledFiles(source, platform = "browser") {
  const [{ inputs }] = Object.values(build(source, platform).metafile.outputs);
  return Object.keys(inputs).filter((file) => inputs[file].bytesInOutput);
}
