// The file system as it was before the program began, whose tests may replace its methods.
import fs from "node:fs";

export const { appendFileSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } = fs;

export function readIfThere(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

export function isFile(file: string): boolean {
  try {
    return !!statSync(file, { throwIfNoEntry: false })?.isFile();
  } catch {
    return false;
  }
}
