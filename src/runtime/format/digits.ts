// V8 keeps the text of each number that it converts in a cache, which the garbage collector must then
// copy. Ids and counters seldom repeat, so their digits are joined from groups of three instead.
const GROUP = 1000;
const LARGEST = 2 ** 30;

const groups = Array<string>(GROUP).fill("");
const paddedGroups = Array<string>(GROUP).fill("");

/** The same as `${value}`. */
export function digitsOf(value: number): string {
  if (!(value >= 0 && value < LARGEST && Number.isInteger(value))) return `${value}`;
  if (value < GROUP) return (groups[value] ||= `${value}`);
  const last = value % GROUP;
  return digitsOf((value / GROUP) | 0) + (paddedGroups[last] ||= `${last}`.padStart(3, "0"));
}
