/** Whether the error says that the stack is full, in any engine's words. */
export function isOverflow(error: unknown): boolean {
  const message: unknown = error && Object.getOwnPropertyDescriptor(error, "message")?.value;
  return (
    typeof message === "string" &&
    (message.includes("call stack") || message === "too much recursion")
  );
}
