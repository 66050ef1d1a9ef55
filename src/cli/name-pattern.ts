/** For `--under` and `--hide`: a test of a whole name, in linear time. In `pattern`, `*` matches anything. */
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
