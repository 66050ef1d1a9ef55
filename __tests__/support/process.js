import { spawnSync } from "node:child_process";
import { compile, ROOT } from "./build.js";

export const script = (source) => compile(source, { targets: { node: "20" } });

/** Runs a program in a process of its own. */
export function spawn(source, env, flags = []) {
  return spawnSync(process.execPath, [...flags, "-e", script(source)], {
    cwd: ROOT,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
}
