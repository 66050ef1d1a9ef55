// A pragma such as `@jsxImportSource`, `@ts-nocheck` or `@flow` counts only at the top of its file,
// and a licence belongs there. So the comments that led a file still lead it after an expansion.
import type { types as t } from "@babel/core";

/** A comment that is about the next statement alone, such as `@ts-ignore` or `eslint-disable-next-line`. */
const FOR_NEXT_STATEMENT =
  /^[\s*]*(@ts-expect-error|\S+ ignore (next|if|else)|\S+-(ignore|next-line)(?![\w-])|[#@]__[A-Z_]+__)/;

/** Puts `comments`, which led the file's first statement, before the statement that is first now. */
export function keepLeading(comments: t.Comment[], body: t.Statement[]): void {
  const [first, ...rest] = body;
  const leading = [...comments];
  while (FOR_NEXT_STATEMENT.test(leading.at(-1)?.value ?? "")) leading.pop();
  if (!first || !leading.length) return;
  const others = ({ leadingComments }: t.Statement): t.Comment[] =>
    leadingComments?.filter((comment) => !leading.includes(comment)) ?? [];
  first.leadingComments = [...leading, ...others(first)];
  for (const statement of rest) statement.leadingComments &&= others(statement);
}
