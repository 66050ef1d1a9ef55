// What a function with `lines: true` calls as its statements begin.
import type { MaybeCall } from "./entries.js";

type Statement = [line: number, column: number];

/** Notes that the statement at this place begins. */
export function line(call: MaybeCall, lineNumber: number, column: number): void {
  if (!call) return;
  call.line = lineNumber;
  call.column = column;
}

/** Starts a `finally` block. Returns the statement that led there, for `restoreLine`. */
export const saveLine = (call: MaybeCall): Statement | undefined =>
  call ? [call.line ?? 0, call.column ?? 0] : undefined;

/** Ends a `finally` block that completes. */
export function restoreLine(call: MaybeCall, saved: Statement | undefined): void {
  if (saved) line(call, ...saved);
}
