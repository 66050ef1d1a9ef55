// How a reader writes where a function is.
import { basename } from "node:path";
import { escape } from "../../runtime/internal.js";
import type { LogEvent } from "./input/event.js";

/** A line that is longer than this is no help in finding a function, as in a minified file. */
const LONGEST_LINE = 160;

export type FunctionPlace = Pick<LogEvent, "name" | "file" | "line" | "column">;

export type Place = Pick<LogEvent, "file" | "line" | "column">;

/** Reads the field `from` or `at`. */
export function parsePlace(text: unknown): Place | undefined {
  const [, file, line, column] =
    (typeof text === "string" && /^(.*):(\d+):(\d+)$/s.exec(text)) || [];
  return file === undefined ? undefined : { file, line: Number(line), column: Number(column) };
}

/** The functions of a log. */
export class Places {
  private readonly byName = new Map<string, FunctionPlace[]>();
  /** For each `file:line`, the columns of the functions on it. */
  private readonly columns = new Map<string, Set<number>>();

  /** The same object for all events of one function. */
  of({ name, file, line, column }: LogEvent): FunctionPlace {
    const namesakes = this.byName.get(name) ?? [];
    let place = namesakes.find(
      (at) => at.line === line && at.column === column && at.file === file,
    );
    if (!place) {
      namesakes.push((place = { name, file, line, column }));
      this.byName.set(name, namesakes);
      const key = `${file}:${line}`;
      this.columns.set(key, (this.columns.get(key) ?? new Set<number>()).add(column));
    }
    return place;
  }

  /** Whether another function has the same name, file and line. */
  hasTwin(place: FunctionPlace): boolean {
    const namesakes = this.byName.get(place.name) ?? [];
    return namesakes.some((at) => at !== place && at.line === place.line && at.file === place.file);
  }

  /** `file:line`, and the column where the line does not tell. With `isShort`, the file has no folder. */
  text(place: Place, isShort: boolean): string {
    return escape(isShort ? basename(place.file) : place.file) + this.lineText(place);
  }

  /** `:line`, and the column where the line does not tell. */
  lineText({ file, line, column }: Place): string {
    const needsColumn =
      column > LONGEST_LINE || (this.columns.get(`${file}:${line}`)?.size ?? 0) > 1;
    return needsColumn ? `:${line}:${column}` : `:${line}`;
  }
}
