// Questions about a path that need no file system.
import { dirname, join, sep } from "node:path";

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(join(folder, sep));

/** The folders above `path`, the nearest first. */
export const ancestorsOf = (path: string): string[] =>
  dirname(path) === path ? [] : [dirname(path), ...ancestorsOf(dirname(path))];

/** The installed package that `file` is in. */
export function packageOf(file: string): { folder: string; name: string } | undefined {
  const [folder, name] =
    /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^.][^\\/]*)(?=[\\/])/.exec(file) ?? [];
  return folder && name ? { folder, name: name.replace("\\", "/") } : undefined;
}
