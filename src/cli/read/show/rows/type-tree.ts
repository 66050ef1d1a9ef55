// A line's field `types`, as a tree that is followed in step with the line's values.
import { memoizeByName } from "../../../../runtime/internal.js";

export interface TypeTree {
  /** Empty if the value has no entry. */
  name: string;
  /** By key or index. */
  parts?: Map<string, TypeTree>;
}

/** The keys that a JSON Pointer (RFC 6901) leads through. */
const keysOf = memoizeByName((pointer) =>
  pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
);

export function typeTreeOf(types: Record<string, unknown>): TypeTree {
  const root: TypeTree = { name: "" };
  for (const pointer of Object.keys(types)) {
    const name = types[pointer];
    if (typeof name !== "string" || !pointer.startsWith("/")) continue;
    let tree = root;
    for (const key of keysOf(pointer)) {
      const parts = (tree.parts ??= new Map());
      if (!parts.has(key)) parts.set(key, { name: "" });
      tree = parts.get(key) as TypeTree;
    }
    tree.name = name;
  }
  return root;
}
