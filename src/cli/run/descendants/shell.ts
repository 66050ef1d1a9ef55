// Reads a line for `sh -c` into its simple commands, if the line has only plain syntax.

export interface ShellWord {
  /** As written, quotes included. */
  text: string;
  /** The index of `text` in the line. */
  start: number;
}

/** `&&`, `||`, `;`, `|`, `&` or a newline. */
const SEPARATOR = /&&|\|\||[;|&\n]/;

/** `${PORT}` or `${PORT:-3000}` */
const VARIABLE = /\$\{\w+(?::?[-+][^}"'`$\\]*)?\}/.source;

/** What a word is made of. Subshells, substitutions, here-documents and comments match none of these. */
const WORD_PARTS = [
  /[^\s"'`\\$;&|()<>#]|(?<=\S)#/,
  /\\./,
  /'[^']*'/,
  RegExp(`"(?:${/[^"`\\$]|\\[^]|\$(?![({])/.source}|${VARIABLE})*"`),
  RegExp(`${VARIABLE}|${/\$(?![({'])/.source}`),
  /(?:>|<(?!<))&?/,
];

const TOKEN = RegExp(
  `[ \\t]*(?:${SEPARATOR.source}|((?:${WORD_PARTS.map(({ source }) => source).join("|")})+))`,
  "y",
);

/** Undefined unless all of `line` is understood. A redirection counts as a word. */
export function readShellLine(line: string): ShellWord[][] | undefined {
  const commands: ShellWord[][] = [[]];
  const end = line.trimEnd().length;
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < end;) {
    const match = TOKEN.exec(line);
    if (!match) return undefined;
    const [, text] = match;
    if (text === undefined) commands.push([]);
    else commands.at(-1)?.push({ text, start: TOKEN.lastIndex - text.length });
  }
  return commands;
}

export const quoteForShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export const withoutQuotes = ({ text }: ShellWord): string => text.replace(/["']/g, "");
