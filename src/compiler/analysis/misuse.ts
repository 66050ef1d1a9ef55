import type { NodePath } from "@babel/core";
import { MacroError } from "babel-plugin-macros";

/** A build error. The message gives the cause, then the remedy; the path gives the code frame. */
export function misuse(path: NodePath | undefined, message: string): Error {
  const text = `trace.macro: ${message}`;
  return path?.buildCodeFrameError(text, MacroError as ErrorConstructor) ?? new MacroError(text);
}
