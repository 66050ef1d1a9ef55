// The functions of `node:fs`, captured before the program starts, because its tests may replace them.
import fs from "node:fs";

export const { appendFileSync, openSync, readFileSync, renameSync, rmSync, statSync } = fs;
export const { readSync, writeFileSync, writeSync } = fs;

/** A file's text, or undefined if there is none. */
export type Read = (file: string) => string | undefined;

/** Reads as tsc does: it drops a byte-order mark, and decodes the UTF-16 that PowerShell writes. */
export const readIfThere: Read = (file) => {
  try {
    const text = readFileSync(file, "utf8");
    if (!isUtf16(text)) return withoutBom(text);
    const bytes = readFileSync(file);
    return withoutBom((bytes[0] === 0xfe ? bytes.swap16() : bytes).toString("utf16le"));
  } catch {
    return undefined;
  }
};

/** For a file that was decoded as UTF-8, where UTF-16's byte-order mark becomes two replacement characters. */
export const isUtf16 = (text: string): boolean => text.startsWith("\ufffd\ufffd");

export const withoutBom = (text: string): string => (text[0] === "\ufeff" ? text.slice(1) : text);

export function isFile(file: string): boolean {
  try {
    return !!statSync(file, { throwIfNoEntry: false })?.isFile();
  } catch {
    return false;
  }
}
