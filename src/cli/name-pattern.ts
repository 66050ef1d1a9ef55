// The patterns that options such as `--under` take, and the names that they are matched against.
import { posix } from "node:path";

/** A test of a whole name, in linear time. In `pattern`, `*` matches anything. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  const [first = "", ...parts] = pattern.split("*");
  const last = parts.pop();
  if (last === undefined) return (name) => name === first;
  return (name) => {
    if (!name.startsWith(first)) return false;
    let position = first.length;
    for (const part of parts) {
      const index = name.indexOf(part, position);
      if (index < 0) return false;
      position = index + part.length;
    }
    return name.slice(position).endsWith(last);
  };
}

/**
 * A function's name for people. A nameless default export is recorded as `default`, and is called by its
 * file's name here, or by its folder's if the file is an `index`.
 */
export function displayName(name: string, file: string): string {
  if (name !== "default" && !name.startsWith("default.")) return name;
  const { dir, name: stem } = posix.parse(file);
  const folder = stem === "index" ? posix.basename(dir) : "";
  return (folder || stem || "default") + name.slice("default".length);
}

/** As `nameMatcher`, for the name that a function is recorded under, or else its `displayName`. */
export function functionMatcher(pattern: string): (name: string, file?: string) => boolean {
  const matches = nameMatcher(pattern);
  // A default export in `index.js` is found by that file's name too.
  return (name, file = "") =>
    matches(name) ||
    (name.startsWith("default") && matches(displayName(name, file))) ||
    (name === "default" && matches(posix.parse(file).name));
}
