// Numbers as a person reads them.
const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

export const count = (number: number): string => number.toLocaleString("en");

/** `1 line`, `2,000 lines` */
export const counted = (number: number, noun: string): string =>
  `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

export const milliseconds = (microseconds: number): string => (microseconds / 1000).toFixed(3);

/** A share from 0 to 1, in exactly `width` columns. */
export function bar(share: number, width: number): string {
  const eighths = Math.round(Math.min(share || 0, 1) * width * 8);
  return ("█".repeat(eighths >> 3) + EIGHTHS[eighths & 7]).padEnd(width);
}
