import type { BabelFile, NodePath } from "@babel/core";

export const fileOf = (path: NodePath): BabelFile =>
  (path.hub as unknown as { file: BabelFile }).file;

/** The expression as written, on one line. */
export function sourceText(path: NodePath): string {
  const { start, end, loc } = path.node;
  const written = loc && end ? fileOf(path).code.slice(start ?? 0, end) : "";
  return onOneLine(written || path.toString());
}

/** As `sourceText`, without the comments. */
export function codeText(path: NodePath): string {
  const { code, ast } = fileOf(path);
  const { start, end, loc } = path.node;
  if (!loc || !end || !/\/[/*]/.test(code.slice(start ?? 0, end))) return sourceText(path);
  let [text, position] = ["", start ?? 0];
  for (const comment of ast.comments ?? []) {
    const [from, to] = [comment.start ?? 0, comment.end ?? 0];
    if (from < position || to > end) continue;
    text += code.slice(position, from).replace(/[ \t]+$/, "");
    position = to;
  }
  return onOneLine(text + code.slice(position, end));
}

function onOneLine(code: string): string {
  return code
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .reduce((text, line) => (/^\??\.[^.]/.test(line) || !line ? text + line : `${text} ${line}`));
}
