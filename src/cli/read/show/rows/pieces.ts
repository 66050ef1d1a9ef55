// The pieces of a row that may be cut: a call's input, a value, or a text.
import type { View } from "../view.js";
import { Cutter } from "./cut-values.js";
import type { Elastic, Piece } from "./fit.js";
import { type Entry, type LineValues, type Value, wholeEntries, wholeText } from "./value-text.js";

export class Pieces {
  /** `differences` are texts that a cut must keep in view, if there is no `--grep`. */
  constructor(
    private readonly view: View,
    private readonly differences?: string[],
  ) {}

  input(entries: Entry[]): Piece {
    if (this.isPlain) return wholeEntries(entries);
    return this.elastic(
      () => wholeEntries(entries),
      (cutter, room) => cutter.input(entries, room),
    );
  }

  value(value: Value): Elastic {
    return this.elastic(
      () => wholeText(value),
      (cutter, room) => cutter.value(value, room),
    );
  }

  result(values: LineValues): Piece {
    if (this.isPlain) return values.result();
    return this.elastic(
      () => values.result(),
      (cutter, room) => values.result((value) => cutter.value(value, room)),
    );
  }

  text(text: string): Elastic {
    return this.elastic(
      () => text,
      (cutter, room) => cutter.text(text, room),
    );
  }

  /** Whether nothing is cut or marked, as in most of the full view. */
  private get isPlain(): boolean {
    return !this.view.isShort && !this.view.grep;
  }

  /** The match of `--grep` stays in the piece, and is marked. */
  private elastic(whole: () => string, cut: (cutter: Cutter, room: number) => string): Elastic {
    const { grep, omissions, terminal } = this.view;
    let wasCut = false;
    return (room) => {
      if (room === Infinity) {
        return grep ? grep.highlight(whole(), terminal.styles.inverse) : whole();
      }
      const cutter = new Cutter(grep?.forms ?? this.differences);
      const text = cut(cutter, room);
      omissions.add("values", Number(cutter.hasCut) - Number(wasCut));
      wasCut = cutter.hasCut;
      return grep ? grep.highlight(grep.withMatch(text, whole()), terminal.styles.inverse) : text;
    };
  }
}
