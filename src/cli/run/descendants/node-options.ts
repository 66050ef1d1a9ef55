// Finds Node's own options in a command line.
import { isSourceFile } from "../formats.js";

const TAKES_MODULE = /^(-r|--require|--import|--(experimental-)?loader)$/;

export const isNode = (word: string): boolean =>
  word === process.execPath || /(^|[\\/])node(js|\.exe)?$/.test(word);

/**
 * The words from Node's name up to its script, or none if no word names Node. A word after an option
 * may be that option's value, so it is taken for the script only if it is named like one.
 */
export function nodeOptionsIn(words: string[]): string[] {
  const node = words.findIndex(isNode);
  const args = node < 0 ? [] : words.slice(node + 1);
  const script = args.findIndex((word, index) => {
    const before = args[index - 1] ?? "";
    if (word.startsWith("-")) return word === "--";
    if (!/^-[^=]*$/.test(before)) return true;
    return isSourceFile(word) && !TAKES_MODULE.test(before);
  });
  return script < 0 ? args : args.slice(0, script);
}

/**
 * Options that name a file which may hold more options. Node ignores the options in that file if
 * `NODE_OPTIONS` is set, and we set it.
 * https://nodejs.org/api/cli.html#--env-filefile
 */
export const OPTIONS_FILE = /^--(env-file(-if-exists)?|experimental-(default-)?config-file)(=|$)/;
