/**
 * The text of the stack frame that called the function `top`. If `top` is no function, `height` counts
 * frames up to that function, from 1 for `readFrame`'s caller. Undefined if the host gives no stack.
 */
export function readFrame(top: unknown, height: number): string | undefined {
  const limit: unknown = Error.stackTraceLimit;
  const hasLimit = typeof limit === "number";
  if (hasLimit && !(limit > 0)) return undefined;
  const cutsAtTop = typeof top === "function" && !!Error.captureStackTrace;
  const index = cutsAtTop ? 0 : height + 1;
  try {
    if (hasLimit) Reflect.set(Error, "stackTraceLimit", index + 1);
    const holder: { stack?: string } = cutsAtTop ? {} : new Error();
    if (cutsAtTop) Error.captureStackTrace(holder, top);
    const lines = holder.stack?.split("\n") ?? [];
    // V8 and Hermes start with the error's own line. Firefox and Safari start with a frame.
    return lines[index + (/^(\w*Error\b[^@]*|\[object Object\])$/.test(lines[0] ?? "") ? 1 : 0)];
  } catch {
    return undefined;
  } finally {
    if (hasLimit) Reflect.set(Error, "stackTraceLimit", limit);
  }
}
