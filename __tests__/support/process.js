import { execute } from "../../integration/support/execute.js";
import { compile } from "./build.js";

export const script = (source, options) => compile(source, { targets: { node: "20" }, ...options });

/** Runs Node in the checkout. */
export const node = (args, env, input) => execute(process.execPath, args, { env, input });

/** Runs a program in a process of its own. */
export const spawn = (source, env, options) => node(["-e", script(source, options)], env);

/** Output with its times and durations set to 0, and without `overhead`, which not every exit has. */
export const steady = (output) =>
  output
    .replace(/,"overhead":[\d.]+/g, "")
    .replace(/[\d.]+(?= ms\))|(?<="(time|duration|self|suspended|ts|dur)": ?)[\d.]+/g, "0");
