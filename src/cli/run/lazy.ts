/** Defers a `require` to its first use, so that a warm start loads no compiler. */
export function lazy<Exports>(load: () => Exports): () => Exports {
  let loaded: Exports | undefined;
  return () => (loaded ??= load());
}
