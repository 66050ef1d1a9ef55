// `show --grep`. It searches what `--full` would print of a call's input, result or error.
import { escape, quote } from "../../../runtime/internal.js";
import type { LogLine } from "../input/log.js";
import { asAssignments, LineValues, wholeEntries, wholeText } from "./rows/value-text.js";

/** How many characters are shown on each side of a match that a cut would hide. */
const AROUND = 12;

export class Grep {
  /** The text as it was typed, and as it is printed inside a string. */
  readonly forms: string[];
  /** A plain word is written the same in JSON, so most lines can be ruled out before they are formatted. */
  private readonly isWord: boolean;

  constructor(private readonly text: string) {
    this.forms = [...new Set([text, quote(text).slice(1, -1)])];
    this.isWord = /^[\w.-]+$/.test(text);
  }

  matches({ event: { kind, fields, message }, text }: LogLine): boolean {
    // With `types`, `show` may print what the JSON does not have, such as a buffer's bytes in hexadecimal.
    const isVerbatim = this.isWord && !fields.types && fields.followed !== false;
    if (isVerbatim && !text.includes(this.text)) return false;
    const values = new LineValues(fields);
    const texts = [wholeEntries(values.input()), escape(message ?? "")];
    if (kind === "value" && !message) texts.push(wholeEntries(asAssignments(values.input())));
    if ("result" in fields) texts.push(values.result());
    if ("error" in fields) texts.push(wholeText(values.field("error")));
    return texts.some((whole) => this.formIn(whole));
  }

  /** `cut` is a part of `whole`. A match that spans several values may be lost in the cut, and then an excerpt follows. */
  withMatch(cut: string, whole: string): string {
    const form = this.formIn(whole);
    if (!form || cut.includes(form)) return cut;
    const at = whole.indexOf(form);
    const excerpt = whole.slice(Math.max(at - AROUND, 0), at + form.length + AROUND);
    return `${cut} ‹…${excerpt.replace(/[\ud800-\udfff]/gu, "")}…›`;
  }

  highlight(text: string, paint: (text: string) => string): string {
    const form = this.formIn(text);
    return form ? text.replaceAll(form, () => paint(form)) : text;
  }

  private formIn(whole: string): string | undefined {
    return this.forms.find((form) => whole.includes(form));
  }
}
