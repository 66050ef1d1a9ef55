import type { BabelFile, NodePath } from "@babel/core";

export const fileOf = (path: NodePath): BabelFile =>
  (path.hub as unknown as { file: BabelFile }).file;

/** The expression as written, on one line. */
export function sourceText(path: NodePath): string {
  const { start, end, loc } = path.node;
  const written = loc && end ? fileOf(path).code.slice(start ?? 0, end) : "";
  return (written || path.toString())
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .reduce((text, line) => (/^\??\.[^.]/.test(line) || !line ? text + line : `${text} ${line}`));
}
