// V8 is slow to convert a number to text, and to flatten the pieces that `+` has joined. So the fields
// of a JSON line that mostly hold small numbers are cached, as the flat strings that `join` gives.
const LARGEST_CACHED = 999;

/** Gives a function that writes `,"name":` and a whole number, divided by `divisor`. */
export function numberField(name: string, divisor = 1): (count: number) => string {
  const cache: string[] = [];
  const write = (count: number): string => [',"', name, '":', count / divisor].join("");
  return (count) =>
    count >= 0 && count <= LARGEST_CACHED ? (cache[count] ??= write(count)) : write(count);
}
