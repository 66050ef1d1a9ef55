import { attempt } from "./attempt.js";

/** Reached through `globalThis`, so that bundlers see nothing to resolve or polyfill. */
export const hostProcess = attempt(() => (globalThis as { process?: NodeJS.Process }).process);

/** An empty variable counts as unset. */
export const variable = (name: string): string | undefined =>
  attempt(() => hostProcess?.env[name]) || undefined;

export const workingDirectory = (): string | undefined => attempt(() => hostProcess?.cwd());
