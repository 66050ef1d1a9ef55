import { attempt } from "./attempt.js";
import { writeToStandardError } from "./node.js";
import { hostProcess } from "./process.js";

/** Whether the console is a browser's, where an object can be expanded. jsdom's is not. */
export const hasBrowserConsole = (): boolean =>
  ("document" in globalThis || "importScripts" in globalThis) &&
  !attempt(() => hostProcess?.versions.node);

/** A `%` in `text` is kept literal with `"%s"`, except in React Native, whose console has no formats. */
export function writeToConsole(text: string, ...copies: unknown[]): void {
  const format = text.includes("%") && !("nativeLoggingHook" in globalThis) ? ["%s"] : [];
  const method = attempt(() => hostProcess?.versions.node) ? "error" : "log";
  globalThis.console?.[method]?.(...format, text, ...copies);
}

/** With `ignoresSpies`, `line` bypasses a `process.stderr.write` that a test has replaced. */
export function writeLine(line: string, ignoresSpies = false): void {
  if (!writeToStandardError(line, ignoresSpies)) writeToConsole(line.slice(0, -1));
}

export function warn(message: string, ignoresSpies?: boolean): void {
  writeLine(`trace.macro: ${message}\n`, ignoresSpies);
}
