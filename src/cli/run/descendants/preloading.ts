// How a child process or a worker is told to load preload.ts. Its parent adds a `--require` and the
// settings, and preload.ts removes both again, so the program sees only its own `env` and `execArgv`.
import threads from "node:worker_threads";
import type { RunSettings } from "../settings.js";

export type Environment = NodeJS.ProcessEnv;

/** The variable, and the key of a worker's environment data, that carry the settings. */
export const SETTINGS_KEY = "TRACE_MACRO_RUN";

export const PRELOAD = require.resolve("../preload.js");
export const PRELOAD_OPTION = `--require "${PRELOAD.replace(/["\\]/g, "\\$&")}"`;

/** What goes before the user's own options. Two spaces tell it from the value of `"$NODE_OPTIONS --a"`. */
export const PRELOAD_PREFIX = `${PRELOAD_OPTION}  `;

export const withSettings = (env: Environment, settings: RunSettings): Environment => ({
  ...env,
  [SETTINGS_KEY]: JSON.stringify(settings),
});

export function withPreload(env: Environment, settings: RunSettings): Environment {
  const { NODE_OPTIONS: own } = env;
  const options = own === undefined ? PRELOAD_OPTION : PRELOAD_PREFIX + own;
  return withSettings({ ...env, NODE_OPTIONS: options }, settings);
}

/** In a descendant: returns the settings, and removes our additions from `env` and `execArgv`. */
export function takeSettings(): RunSettings | undefined {
  const { env, execArgv } = process;
  const text = env[SETTINGS_KEY];
  delete env[SETTINGS_KEY];
  if (env.NODE_OPTIONS === PRELOAD_OPTION) {
    delete env.NODE_OPTIONS;
  } else if (env.NODE_OPTIONS) {
    env.NODE_OPTIONS = env.NODE_OPTIONS.replaceAll(PRELOAD_PREFIX, "").replaceAll(
      PRELOAD_OPTION,
      "",
    );
  }
  if (execArgv[1] === PRELOAD) execArgv.splice(0, 2);
  return (text ? JSON.parse(text) : threads.getEnvironmentData(SETTINGS_KEY)) as RunSettings;
}
