// `show --grep`. It searches what `--full` would print of a call's input, result or error.
import { escape, quote } from "../../../runtime/internal.js";
import type { LogLine } from "../input/log.js";
import { ValueText } from "./value-text.js";

/** How many characters are shown on each side of a match that a cut would hide. */
const AROUND = 12;

export class Grep {
  /** The text as it was typed, and as it is printed inside a string. */
  private readonly forms: string[];
  /** A plain word is written the same in JSON, so most lines can be ruled out before they are formatted. */
  private readonly isWord: boolean;

  constructor(private readonly text: string) {
    this.forms = [...new Set([text, quote(text).slice(1, -1)])];
    this.isWord = /^[\w.-]+$/.test(text);
  }

  matches({ event: { fields, message }, text }: LogLine): boolean {
    // With `types`, `show` may print what the JSON does not have, such as a buffer's bytes in hexadecimal.
    const isVerbatim = this.isWord && !fields.types && fields.followed !== false;
    if (isVerbatim && !text.includes(this.text)) return false;
    const values = new ValueText(fields);
    const texts = [values.input(), escape(message ?? "")];
    if ("result" in fields) texts.push(values.result());
    if ("error" in fields) texts.push(values.field("error"));
    return texts.some((whole) => this.formIn(whole));
  }

  /** A value within `room`, with the match marked. If the cut would hide that, an excerpt follows. */
  inView(
    write: (room: number) => string,
    room: number,
    highlight: (text: string) => string,
  ): string {
    const [whole, cut] = [write(Infinity), write(room)];
    const form = this.formIn(whole);
    if (!form) return cut;
    let shown = cut;
    if (!cut.includes(form)) {
      const at = whole.indexOf(form);
      const excerpt = whole.slice(Math.max(at - AROUND, 0), at + form.length + AROUND);
      shown = `${write(room - excerpt.length)} ‹…${excerpt.replace(/[\ud800-\udfff]/gu, "")}…›`;
    }
    return shown.replaceAll(form, () => highlight(form));
  }

  private formIn(whole: string): string | undefined {
    return this.forms.find((form) => whole.includes(form));
  }
}
