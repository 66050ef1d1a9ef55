// All that the runtime knows of Node. It reaches Node through `globalThis`, so that bundlers see
// nothing to resolve or polyfill.
export const node = (globalThis as { process?: Partial<NodeJS.Process> }).process;

export const isProxy: (value: unknown) => boolean =
  node?.getBuiltinModule?.("util").types.isProxy ?? ((): boolean => false);

/** Deno throws when it may not read a variable. An empty one counts as unset. */
export function variable(name: string): string | undefined {
  try {
    return node?.env?.[name] || undefined;
  } catch {
    return undefined;
  }
}
