const patternsOf = (filter: string): string[] => filter.match(/[^,\s]([^,]*[^,\s])?/g) ?? [];

/** Refuses an empty filter, a bare `-`, and words such as `0` and `true` that were meant as "on" or "off". */
export const isFilter = (value: unknown): value is string =>
  typeof value === "string" &&
  !/^([,\s]*|[01]|true|false|yes|no|ON|OFF)$/.test(value) &&
  !patternsOf(value).includes("-");

/** A site is on when no exclusion matches it, and an inclusion does or there is none. */
export function compileFilter(filter: string): (file: string, name: string) => boolean {
  const include: RegExp[] = [];
  const exclude: RegExp[] = [];
  for (const word of patternsOf(filter)) {
    const pattern = word === "on" ? "*" : word === "off" ? "-*" : word;
    const glob = pattern.replace(/^-?(\.\/)*/, "").replace(/[$()+.?[\\\]^{|}]/g, "\\$&");
    (pattern[0] === "-" ? exclude : include).push(RegExp(`^${glob.replace(/\*+/g, "[^]*")}$`));
  }
  return (file, name) => {
    const matches = (pattern: RegExp): boolean => pattern.test(file) || pattern.test(name);
    return !exclude.some(matches) && (!include.length || include.some(matches));
  };
}
