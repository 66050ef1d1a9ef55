// How a reader writes where a function is.
import { escape } from "../../runtime/internal.js";
import type { LogEvent } from "./input/event.js";

/** A line that is longer than this is no help in finding a function, as in a minified file. */
const LONGEST_LINE = 160;

export interface FunctionPlace extends Pick<LogEvent, "name" | "file" | "line" | "column"> {
  /** Counts the functions of a log from 0. */
  index: number;
}

export type Place = Pick<LogEvent, "file" | "line" | "column">;

/** Reads the field `from` or `at`. */
export function parsePlace(text: unknown): Place | undefined {
  const [, file, line, column] =
    (typeof text === "string" && /^(.*):(\d+):(\d+)$/s.exec(text)) || [];
  return file === undefined ? undefined : { file, line: Number(line), column: Number(column) };
}

/** The file's name, after the last `count` of its folders. */
const lastFolders = (file: string, count: number): string =>
  file
    .split("/")
    .slice(-count - 1)
    .join("/");

function addTo<Item>(sets: Map<string, Set<Item>>, key: string, item: Item): void {
  sets.set(key, (sets.get(key) ?? new Set<Item>()).add(item));
}

/** The functions of a log. */
export class Places {
  private readonly byName = new Map<string, FunctionPlace[]>();
  /** For each `file:line`, the columns of the functions on it. */
  private readonly columns = new Map<string, Set<number>>();
  /** For each name of a file, the paths that end in it. */
  private readonly paths = new Map<string, Set<string>>();
  private count = 0;

  /** The same object for all events of one function. */
  of({ kind, name, file, line, column }: LogEvent): FunctionPlace {
    const namesakes = this.byName.get(name) ?? [];
    let place = namesakes.find(
      (at) => at.line === line && at.column === column && at.file === file,
    );
    if (!place) {
      namesakes.push((place = { name, file, line, column, index: this.count++ }));
      this.byName.set(name, namesakes);
      addTo(this.paths, lastFolders(file, 0), file);
      if (kind !== "value") addTo(this.columns, `${file}:${line}`, column);
    }
    return place;
  }

  /** Whether another function has the same name, file and line. */
  hasTwin(place: FunctionPlace): boolean {
    const namesakes = this.byName.get(place.name) ?? [];
    return namesakes.some((at) => at !== place && at.line === place.line && at.file === place.file);
  }

  /** `file:line`, and the column where the line does not tell. With `isShort`, the file is its `shortName`. */
  text(place: Place, isShort: boolean): string {
    return escape(isShort ? this.shortName(place.file) : place.file) + this.lineText(place);
  }

  /** A file's name, with as many of its folders as tell it from the other files. An `index` always has one. */
  private shortName(file: string): string {
    const others = [...(this.paths.get(lastFolders(file, 0)) ?? [])].filter(
      (path) => path !== file,
    );
    for (let folders = Number(/\/index\.\w+$/.test(file)); ; folders++) {
      const name = lastFolders(file, folders);
      if (name === file || others.every((path) => lastFolders(path, folders) !== name)) return name;
    }
  }

  /** `:line`, and the column where the line does not tell. */
  lineText({ file, line, column }: Place): string {
    const needsColumn =
      column > LONGEST_LINE || (this.columns.get(`${file}:${line}`)?.size ?? 0) > 1;
    return needsColumn ? `:${line}:${column}` : `:${line}`;
  }
}
