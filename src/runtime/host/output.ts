import { attempt } from "./attempt.js";
import { writeToStandardError } from "./node.js";
import { hostProcess } from "./process.js";

/** Whether the console is a browser's, where an object can be expanded. jsdom's is not. */
export const hasBrowserConsole = (): boolean =>
  ("document" in globalThis || "importScripts" in globalThis) &&
  !attempt(() => hostProcess?.versions.node);

/** The text is never taken for a format. React Native's console has none, and would show ours. */
export function writeToConsole(text: string, ...copies: unknown[]): void {
  const format = text.includes("%") && !("nativeLoggingHook" in globalThis) ? ["%s"] : [];
  const method = attempt(() => hostProcess?.versions.node) ? "error" : "log";
  globalThis.console?.[method]?.(...format, text, ...copies);
}

export function writeLine(line: string): void {
  if (!writeToStandardError(line)) writeToConsole(line.slice(0, -1));
}

export function warn(message: string): void {
  writeLine(`trace.macro: ${message}\n`);
}
