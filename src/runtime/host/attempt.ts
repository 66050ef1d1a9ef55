/** Calls a host API, and gives undefined if the API is missing or throws, as in Deno and Next's edge. */
export function attempt<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
