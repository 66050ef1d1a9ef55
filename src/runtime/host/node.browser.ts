// Stands in for node.ts in a bundle for browsers.
import type * as Node from "./node.js";

export const isProxy: typeof Node.isProxy = undefined;
export const isElementProxy: typeof Node.isElementProxy = () => false;
export const builtIn: typeof Node.builtIn = () => undefined;
export const wantsColour: typeof Node.wantsColour = () => false;
export const atExit: typeof Node.atExit = () => {};
export const atUncaughtError: typeof Node.atUncaughtError = (listener) => {
  const host = globalThis as Partial<EventTarget>;
  for (const type of ["error", "unhandledrejection"]) host.addEventListener?.(type, listener);
};
export const standardErrorHasColour: typeof Node.standardErrorHasColour = () => false;
export const writeToStandardError: typeof Node.writeToStandardError = () => false;
export const byteLength: typeof Node.byteLength = (text) =>
  text.replace(/[^\0-\x7f]/g, "123").length;
